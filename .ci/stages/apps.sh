# A new app gets the native back end from the package, however it is published.

portable_app() {
    publish portable
    "$scratch/portable/out/Consumer" simd
}

single_file_app() {
    publish single -r linux-x64 --self-contained -p:PublishSingleFile=true -p:IncludeNativeLibrariesForSelfExtract=true
    install -D "$scratch/single/out/Consumer" "$scratch/alone/Consumer"
    DOTNET_BUNDLE_EXTRACT_BASE_DIR=$scratch/extracted "$scratch/alone/Consumer" simd
}

aot_app() {
    publish_aot
    "$scratch/aot/out/Consumer" simd
}

net8_app() {
    publish net8 -r linux-x64 --self-contained -p:ConsumerFramework=net8.0
    "$scratch/net8/out/Consumer" simd
}

check "framework-dependent app" portable_app
check "single-file app" single_file_app
check "NativeAOT app, with no trim warnings" aot_app
check "app on the .NET 8 runtime" net8_app
