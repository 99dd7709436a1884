# The xunit tests, which fail here if the native back ends are missing.

check "./build.sh test" env FHRR_REQUIRE_NATIVE=1 ./build.sh test

# xunit_count OUTCOME: the total over the summary lines of the check above.
xunit_count() {
    grep -E '^(Passed|Failed)!' "$log" | grep -oE "$1: +[0-9]+" | awk '{ n += $2 } END { print n + 0 }'
}

xunit_passed=$(xunit_count Passed)
xunit_failed=$(xunit_count Failed)
xunit_skipped=$(xunit_count Skipped)
echo "      xunit: $xunit_passed pass, $xunit_failed fail, $xunit_skipped skip"
passed=$((passed + xunit_passed))
failed=$((failed + xunit_failed))
check "xunit found tests and skipped none" test $((xunit_passed > 0 && xunit_skipped == 0)) -eq 1
