# Each C# block under docs/ stands alone, given the namespaces FhrrNative and FhrrNative.Files. It is compiled against
# the packages as a method of its own, and run unless it opens a file that the reader is meant to supply.

examples=$scratch/docs

write_examples() {
    dotnet new console -o "$examples" --no-restore
    # shellcheck disable=SC2016 # The dollar signs are awk's.
    git ls-files -z 'docs/*.md' ':!docs/tutorial.md' | xargs -0 awk -v folder="$examples" '
        /^ *```(csharp|cs|c#|C#)$/ { file = folder "/Example" ++count ".cs"; start = FNR + 1; body = ""; next }
        file && /^ *```/ {
            print "static class Example" count "\n{\npublic static void Run()\n{" > file
            print "#line " start " \"" FILENAME "\"\n" body "}\n}" > file
            print "Run(\"" FILENAME ":" start "\", Example" count ".Run);" > (folder "/calls.txt")
            file = ""
        }
        file && /^using (static )?[A-Z][A-Za-z.]*;$/ { print > file; $0 = "" }
        file { body = body $0 "\n" }'
    cat - "$examples/calls.txt" >"$examples/Program.cs" <<'END'
global using FhrrNative;
global using FhrrNative.Files;

static void Run(string place, Action example)
{
    Console.WriteLine(place);
    try
    {
        example();
    }
    catch (FileNotFoundException missing)
    {
        Console.WriteLine($"Only compiled: {missing.Message}");
    }
}

END
}

compile_examples() {
    pack_once
    write_examples
    cd "$examples"
    dotnet add package FhrrNative.MathNet --version "$version" --no-restore
    dotnet build "-p:RestoreAdditionalProjectSources=$feed"
}

run_examples() {
    cd "$examples"
    dotnet run --no-build
}

links_work() {
    git ls-files -z '*.md' | xargs -0 /usr/bin/python3 tests/links.py
}

check "every link of the docs works" links_work
check "the C# examples under docs/ compile" compile_examples
check "the C# examples under docs/ run" run_examples
