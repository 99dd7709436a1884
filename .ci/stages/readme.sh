# Each C# block of the README, and of the packages' own, is a whole program. It runs here against the packages.

extract_examples() {
    mkdir "$scratch/examples"
    awk -v folder="$scratch/examples" '
        /^```/ { file = $0 == "```csharp" ? folder "/" name "-line-" FNR ".cs" : ""; next }
        file { print > file }' name=README README.md name=PackageReadme src/PackageReadme.md
    ls "$scratch"/examples/*.cs
}

run_example() {
    local app=$scratch/readme
    pack_once
    if [ ! -d "$app" ]; then
        dotnet new console -o "$app" --no-restore
        dotnet add "$app" package FhrrNative.MathNet --version "$version" --no-restore
    fi
    cat "$1" >"$app/Program.cs"
    cd "$app"
    dotnet run "-p:RestoreAdditionalProjectSources=$feed"
}

# The first example prints its point as "(x, y)", and the picture's CSV has a row for the point that it marks.
picture_shows_example() {
    local first printed
    first=$(find "$scratch/examples" -name 'README-*' | sort -V | head -n 1)
    printed=$(run_example "$first" | grep -oP '^\(\K[^)]+')
    grep ',decoded,' docs/figures/scene.csv | sed "s/^/$printed,/" |
        awk -F, '{ print; same = ($1 - $5)^2 + ($2 - $6)^2 < 1e-5 } END { exit !same }'
}

check "the README has C# examples" extract_examples
for example in "$scratch"/examples/*.cs; do
    check "example at $(basename "$example" .cs)" run_example "$example"
done
check "the README's picture shows its example" picture_shows_example
