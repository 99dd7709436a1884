# The committed bindings are what the generator writes today.

bindings_match() {
    bindings/generate.sh "$scratch/NativeMethods.g.cs"
    diff -u bindings/NativeMethods.g.cs "$scratch/NativeMethods.g.cs"
}

check "bindings match fhrr.h" bindings_match
