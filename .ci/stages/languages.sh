# The calls of tests/Languages, from each version of C# and from F#, against the package.

csharp_calls() {
    local app=$scratch/languages
    pack_once
    if [ ! -d "$app" ]; then
        dotnet new console -o "$app" --no-restore
        dotnet add "$app" package FhrrNative --version "$version" --no-restore
        cat tests/Languages/Calls.cs >"$app/Program.cs"
    fi
    cd "$app"
    dotnet run "-p:LangVersion=$1" "-p:RestoreAdditionalProjectSources=$feed"
}

fsharp_calls() {
    pack_once
    printf '#i "nuget: %s"\n#r "nuget: FhrrNative, %s"\n' "$feed" "$version" >"$scratch/calls.fsx"
    cat tests/Languages/calls.fsx >>"$scratch/calls.fsx"
    cd "$scratch"
    dotnet fsi --warnaserror+ calls.fsx
}

for language_version in 12 13 14; do
    check "calls from C# $language_version" csharp_calls "$language_version"
done
check "calls from F#" fsharp_calls
