# The app as a plug-in, in hosts that load assemblies and native libraries in their own ways.

# hosted MANNER APP ARGUMENT...
hosted() {
    local manner=$1 app=$2
    shift 2
    [ -d "$scratch/host" ] || dotnet build tests/PluginHost -c Release -o "$scratch/host"
    "$scratch/host/PluginHost" "$manner" "$app/Consumer.dll" "$@"
}

# plugin MANNER ARGUMENT...
plugin() {
    publish portable
    hosted "$1" "$scratch/portable/out" "${@:2}"
}

old_kernel() {
    spoil compile 'int fhrr_abi_version(void) { return 1; }'
    hosted context "$spoilt" managed "the host's" "has revision 0"
}

truncated_kernel() {
    spoil truncate -s 6000
    hosted idle-resolver "$spoilt" managed truncated
}

check "from a stream, with a load context that finds the kernel" plugin context simd "by the host"
check "from a stream, with a handler that finds the kernel" plugin event simd "by the host"
check "from a stream, with no help" plugin none managed "was not found in"
check "the host's import resolver finds the kernel" plugin resolver simd "by the host"
check "the host's import resolver finds nothing" plugin idle-resolver simd
check "the host's import resolver throws" plugin throwing-resolver managed "No native code."
check "the host's kernel is of an earlier revision" old_kernel
check "the host has a resolver, and the kernel is truncated" truncated_kernel
