# The Blazor sample, in headless Chromium. Screenshots of each step are left in artifacts/browser.

check "the browser sample publishes" \
    dotnet publish samples/Browser -o "$scratch/browser" -p:CompressionEnabled=false
check "placing points and dragging the noise give the right map, points and statuses" \
    dotnet run --project tests/BrowserDriver -c Release -- \
    "$scratch/browser/wwwroot" "$(command -v chromium)" "$root/artifacts/browser"
