#!/bin/sh
# Installs into a scratch prefix, and uses the program and the library from outside the checkout.
set -eu
build=$1
examples=$PWD/examples
grep -q '^SCHEDCHECK_SANITIZE:BOOL=OFF' "$build/CMakeCache.txt" || exit 77
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cmake --install "$build" --prefix "$work/prefix" >/dev/null
cd "$work"

prefix/bin/schedcheck -q --require csr "R1(A);W2(A);C1"
version=$(sed -n 's/^CMAKE_PROJECT_VERSION:STATIC=//p' "$build/CMakeCache.txt")
[ "$(prefix/bin/schedcheck --version)" = "schedcheck $version" ]

for file in man/man1/schedcheck.1 bash-completion/completions/schedcheck \
    zsh/site-functions/_schedcheck fish/vendor_completions.d/schedcheck.fish; do
    [ -s "prefix/share/$file" ]
done

cpack --config "$build/CPackConfig.cmake" -B packages >/dev/null
tar -xzf packages/schedcheck-*.tar.gz
"$(echo schedcheck-*)/bin/schedcheck" -q --require csr "R1(A);W2(A);C1"
if command -v dpkg >/dev/null; then
    dpkg --extract packages/schedcheck_*.deb unpacked
    unpacked/usr/bin/schedcheck -q --require csr "R1(A);W2(A);C1"
fi

cat >CMakeLists.txt <<END
cmake_minimum_required(VERSION 3.16)
project(user C)
find_package(schedcheck 1.0 REQUIRED)
add_executable(found "$examples/verdicts.c")
target_link_libraries(found schedcheck::schedcheck)
END
cmake -B user -DCMAKE_PREFIX_PATH="$work/prefix" >/dev/null
cmake --build user >/dev/null
user/found "R1(A) W2(A) W1(A)" | grep -q 'csr: no, cycle T1 -> T2 -> T1'

if command -v pkg-config >/dev/null; then
    PKG_CONFIG_PATH=$(dirname "$(find "$work/prefix" -name schedcheck.pc)")
    export PKG_CONFIG_PATH
    # shellcheck disable=SC2046 # the flags are several words
    "${CC:-cc}" "$examples/verdicts.c" $(pkg-config --cflags --libs schedcheck) -o configured
    ./configured "W2(A) R1(A)" | grep -q 'csr: yes, as T2 T1'
fi
