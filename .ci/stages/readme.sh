# Each C# block of the README, and of the packages' own, is a whole program. It runs here against the packages.
# So does the tutorial, whose blocks make one program together.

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

# blocks LANGUAGE: the tutorial's, one after another.
blocks() {
    awk -v fence="\`\`\`$1" '/^```/ { wanted = $0 == fence; next } wanted' docs/tutorial.md
}

tutorial_prints_its_outputs() {
    blocks csharp >"$scratch/tutorial.cs"
    blocks text >"$scratch/tutorial.txt"
    (run_example "$scratch/tutorial.cs") | tail -n "$(wc -l <"$scratch/tutorial.txt")" | diff - "$scratch/tutorial.txt"
}

check "the README has C# examples" extract_examples
for example in "$scratch"/examples/*.cs; do
    check "example at $(basename "$example" .cs)" run_example "$example"
done
check "the tutorial prints what it shows" tutorial_prints_its_outputs
