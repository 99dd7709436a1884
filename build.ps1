#!/usr/bin/env pwsh
# Runs one verb; further arguments go to the program that it starts. build.sh has the same verbs.
$ErrorActionPreference = 'Stop'
$verb = if ($args.Count) { $args[0] } else { 'build' }
$rest = @()
foreach ($argument in $args | Select-Object -Skip 1) {
    # PowerShell splits -p:NAME=VALUE at the colon.
    if ($rest.Count -and $rest[-1] -match '^-p:?$' -and "$argument" -match '=') { $rest[-1] = "-p:$argument" }
    else { $rest += $argument }
}

function Invoke-Dotnet([string[]] $Arguments) {
    dotnet @Arguments
    if ($LASTEXITCODE) { exit $LASTEXITCODE }
}

$build = 'publish', 'src/FhrrNative.Cli', '-c', 'Release', '-o', 'artifacts/bin', '--nologo', '-v', 'quiet'

$compile = 'publish', '-c', 'Release', '--nologo', '-v', 'quiet', '-p:FhrrAot=true'

# dotnet run gives -p:NAME=VALUE to MSBuild, and what follows "--" to the program.
$run = @('run', '-c', 'Release') + @($rest -like '-p:*') + '--project'
$program = @('--') + @($rest -notlike '-p:*')

Push-Location $PSScriptRoot
try {
    switch ($verb) {
        build { Invoke-Dotnet ($build + $rest); 'Built artifacts/bin/fhrr' }
        demo { Invoke-Dotnet $build; Invoke-Dotnet ('artifacts/bin/fhrr.dll', 'demo' + $rest) }
        test { Invoke-Dotnet ('test', 'FhrrNative.sln', '-c', 'Release', '--nologo' + $rest) }
        bench { Invoke-Dotnet ($run + 'bench/FhrrNative.Benchmarks' + $program) }
        paper { Invoke-Dotnet ($run + 'bench/FhrrNative.Experiments' + $program) }
        pack {
            Invoke-Dotnet ('pack', 'src/Packages.slnf', '-c', 'Release', '--nologo', '-p:FhrrAllPlatforms=true' + $rest)
        }
        c { Invoke-Dotnet ($compile + 'src/FhrrNative.Exports', '-o', 'artifacts/c' + $rest) }
        standalone { Invoke-Dotnet ($compile + 'src/FhrrNative.Cli', '-o', 'artifacts/standalone' + $rest) }
        python {
            $python = if ($env:PYTHON) { $env:PYTHON } else { 'python' }
            & $python -m pip wheel --no-deps -w artifacts/packages ./bindings/python @rest
            exit $LASTEXITCODE
        }
        default {
            $verbs = 'build|demo|test|bench|paper|pack|c|standalone|python'
            [Console]::Error.WriteLine("usage: ./build.ps1 [$verbs] [arguments]")
            exit 2
        }
    }
}
finally { Pop-Location }
