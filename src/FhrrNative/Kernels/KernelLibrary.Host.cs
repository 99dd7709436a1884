using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

// When .NET itself looks for the library, it passes over the current folder and the PATH.
[assembly: DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]

namespace FhrrNative.Kernels;

// Sharing the loading with a host that has an import resolver or a load context of its own.
internal static partial class KernelLibrary
{
    /// <summary>
    /// Sends the imports to a library. An assembly has one resolver, so this fails if the host has set it; the
    /// library then stands by, for when the host and .NET find none.
    /// </summary>
    private static bool TryRouteImports(nint handle)
    {
        Assembly assembly = typeof(KernelLibrary).Assembly;
        try
        {
            NativeLibrary.SetDllImportResolver(assembly, (name, _, _) => name == Name ? handle : 0);
            return true;
        }
        catch (InvalidOperationException)
        {
            AssemblyLoadContext context = AssemblyLoadContext.GetLoadContext(assembly) ?? AssemblyLoadContext.Default;
            context.ResolvingUnmanagedDll += (asker, name) => asker == assembly && name == Name ? handle : 0;
            return false;
        }
    }

    /// <summary>Calls the imports, which makes .NET ask the host's resolver and the assembly's load context.</summary>
    private static bool HostSuppliesLibrary(List<string> faults)
    {
        string? fault;
        try
        {
            fault = Mismatch(Ask(NativeMethods.fhrr_abi_version), Ask(NativeMethods.fhrr_revision));
        }
        catch (DllNotFoundException)
        {
            return false;
        }
        catch (Exception e) // The host's code may throw anything.
        {
            fault = $"could not be loaded: {e.Message}";
        }

        if (fault is not null)
        {
            faults.Add($"the host's {FileName} {fault}");
        }

        return fault is null;
    }

    /// <summary>What an import returns, or null if the library lacks it.</summary>
    private static int? Ask(Func<int> import)
    {
        try
        {
            return import();
        }
        catch (EntryPointNotFoundException)
        {
            return null;
        }
    }
}
