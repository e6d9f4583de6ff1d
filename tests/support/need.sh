# Sourced by the scripts that must work on a fresh machine.

# need PACKAGE...: installs the Debian packages, or says what to install and fails.
need() {
    as_root=
    [ "$(id -u)" -eq 0 ] || as_root=sudo
    if command -v apt-get >/dev/null && { [ -z "$as_root" ] || command -v sudo >/dev/null; }; then
        echo "Installing $*" >&2
        $as_root apt-get update -qq &&
            $as_root env DEBIAN_FRONTEND=noninteractive \
                apt-get install -y -qq --no-install-recommends "$@" >/dev/null && return
    fi
    echo "Please install what Debian calls $* and run this again." >&2
    return 1
}

# need_command COMMAND [PACKAGE]
need_command() {
    command -v "$1" >/dev/null || need "${2:-$1}"
}
