#!/bin/sh
# Names the schedules of a sheet that are view- but not conflict-serializable.
#
# usage: examples/pipeline.sh SHEET
schedcheck --format csv --only csr,vsr <"$1" |
    awk -F, '$4 == "no" && $5 == "yes" { print $3 }'
