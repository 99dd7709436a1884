# Each C# block of the README is a whole program. It runs here against the packages.

extract_examples() {
    mkdir "$scratch/examples"
    awk -v folder="$scratch/examples" '
        /^```/ { file = $0 == "```csharp" ? folder "/line-" NR ".cs" : ""; next }
        file { print > file }' README.md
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

check "the README has C# examples" extract_examples
for example in "$scratch"/examples/*.cs; do
    check "README example at $(basename "$example" .cs)" run_example "$example"
done
