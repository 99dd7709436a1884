#!/usr/bin/env pwsh
# Runs one verb; further arguments go to the program that it starts. build.sh has the same verbs.
$ErrorActionPreference = 'Stop'
$verb = if ($args.Count) { $args[0] } else { 'build' }
$rest = @($args | Select-Object -Skip 1)

function Invoke-Dotnet([string[]] $Arguments) {
    dotnet @Arguments
    if ($LASTEXITCODE) { exit $LASTEXITCODE }
}

$build = 'publish', 'src/FhrrNative.Cli', '-c', 'Release', '-o', 'artifacts/bin', '--nologo', '-v', 'quiet'
$run = 'run', '-c', 'Release', '--project'

Push-Location $PSScriptRoot
try {
    switch ($verb) {
        build { Invoke-Dotnet ($build + $rest); 'Built artifacts/bin/fhrr' }
        demo { Invoke-Dotnet $build; Invoke-Dotnet ('artifacts/bin/fhrr.dll', 'demo' + $rest) }
        test { Invoke-Dotnet ('test', 'FhrrNative.sln', '-c', 'Release', '--nologo' + $rest) }
        bench { Invoke-Dotnet ($run + 'bench/FhrrNative.Benchmarks', '--' + $rest) }
        paper { Invoke-Dotnet ($run + 'bench/FhrrNative.Experiments', '--' + $rest) }
        pack {
            Invoke-Dotnet ('pack', 'src/Packages.slnf', '-c', 'Release', '--nologo', '-p:FhrrAllPlatforms=true' + $rest)
        }
        default {
            [Console]::Error.WriteLine('usage: ./build.ps1 [build|demo|test|bench|paper|pack] [arguments]')
            exit 2
        }
    }
}
finally { Pop-Location }
