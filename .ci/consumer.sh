# What the stages share for using the packages as a user would: from a feed, outside the checkout.

# NuGet never looks again at a version that it has cached, so each run packs a version of its own.
version=1.3.0-ci.$(date +%s).$$
feed=$scratch/feed

forget_packages() { rm -rf "${NUGET_PACKAGES:-$HOME/.nuget/packages}"/fhrrnative*/"$version"; }

pack_once() {
    [ -f "$feed/done" ] && return
    FHRR_REQUIRE_NATIVE=1 "$root/build.sh" pack "-p:PackageVersion=$version" "-p:PackageOutputPath=$feed"
    touch "$feed/done"
}

# publish NAME [ARGUMENT...]: publishes tests/Consumer against the package, to $scratch/NAME/out.
publish() {
    local app=$scratch/$1
    shift
    [ -d "$app/out" ] && return
    pack_once
    cp -r "$root/tests/Consumer" "$app"
    dotnet publish "$app" -o "$app/out" "-p:FhrrVersion=$version" "-p:RestoreAdditionalProjectSources=$feed" "$@"
}

publish_aot() { publish aot -r linux-x64 -p:PublishAot=true -p:TrimmerSingleWarn=false; }

# spoil COMMAND...: copies the portable app to $spoilt, and runs the command with its kernel as the last argument.
spoilt=$scratch/spoilt
spoil() {
    publish portable
    rm -rf "$spoilt"
    cp -r "$scratch/portable/out" "$spoilt"
    "$@" "$spoilt/runtimes/linux-x64/native/libfhrr_kernel.so"
}

# compile SOURCE OUTPUT
compile() { gcc -shared -fPIC -x c - -o "$2" <<<"$1"; }

# unpack ID: extracts a package to $scratch/ID.
unpack() {
    pack_once
    unzip -qo "$feed/$1.$version.nupkg" -d "$scratch/$1"
}

install_tool() {
    [ -d "$scratch/tools/$1" ] ||
        (cd "$scratch" && dotnet tool install "$@" --tool-path "$scratch/tools/$1")
}

# path_without PATTERN: prints a PATH that lacks the programs matched.
path_without() {
    local path
    path=$(mktemp -d -p "$scratch")
    find /usr/bin/ -mindepth 1 -maxdepth 1 -regextype egrep ! -regex ".*/($1)" -exec ln -s -t "$path" {} +
    ln -sf "$(command -v dotnet)" "$path"
    echo "$path"
}
