using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.InteropServices;

namespace FhrrNative.Kernels;

/// <summary>Finds the native library, checks it, and binds <see cref="NativeMethods"/> to it.</summary>
internal static partial class KernelLibrary
{
    public const string Name = "fhrr_kernel";

    private const int AbiVersion = (int)NativeMethods.fhrr_constant.FHRR_ABI_VERSION;
    private const int Revision = (int)NativeMethods.fhrr_constant.FHRR_REVISION;
    private const string Truncated = "could not be loaded: the file is truncated";

    private static string FileName =>
        OperatingSystem.IsWindows() ? $"{Name}.dll" : OperatingSystem.IsMacOS() ? $"lib{Name}.dylib" : $"lib{Name}.so";

    private static string Platform =>
        (OperatingSystem.IsWindows() ? "win-" : OperatingSystem.IsMacOS() ? "osx-" : "linux-")
        + RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();

    /// <summary>Binds the first usable copy of the library. Call it once.</summary>
    /// <param name="report">The file that was loaded, or everything that was tried.</param>
    public static bool TryBind(out string report)
    {
        if (OperatingSystem.IsBrowser())
        {
            report = "a browser cannot load one";
            return false;
        }

        string[] folders = [.. Folders().Select(Path.TrimEndingDirectorySeparator).Distinct()];
        var faults = new List<string>();
        foreach (string path in folders.Select(folder => Path.Combine(folder, FileName)).Where(File.Exists))
        {
            if (!TryLoad(path, out nint handle, out string? fault))
            {
                faults.Add($"{path} {fault}");
            }
            else if (TryRouteImports(handle))
            {
                report = $"loaded {path}";
                return true;
            }
            else
            {
                faults.Add($"{path} yields to the host's import resolver");
                break;
            }
        }

        // .NET's own search would map a truncated file, and the process would die.
        bool safeToAsk = !faults.Exists(fault => fault.EndsWith(Truncated, StringComparison.Ordinal));
        if (safeToAsk && HostSuppliesLibrary(faults))
        {
            report = "loaded by the host's import resolver, load context or search path";
            return true;
        }

        report = faults.Count > 0
            ? string.Join("; ", faults)
            : $"{FileName} was not found in {string.Join(", ", folders)}";
        return false;
    }

    private static bool TryLoad(string path, out nint handle, [NotNullWhen(false)] out string? fault)
    {
        handle = 0;
        try
        {
            if (ElfFile.IsTruncated(path))
            {
                fault = Truncated;
                return false;
            }

            handle = NativeLibrary.Load(path);
        }
        catch (Exception e) when (e is DllNotFoundException or BadImageFormatException or IOException
            or UnauthorizedAccessException or PlatformNotSupportedException)
        {
            // The runtime puts general advice first and the system's own message last.
            fault = $"could not be loaded: {e.Message.Trim().Split('\n')[^1]}";
            return false;
        }

        fault = Mismatch(
            Ask(handle, nameof(NativeMethods.fhrr_abi_version)), Ask(handle, nameof(NativeMethods.fhrr_revision)));
        if (fault is not null)
        {
            NativeLibrary.Free(handle);
        }

        return fault is null;
    }

    /// <summary>What a function of no arguments returns, or null if the library lacks it.</summary>
    private static unsafe int? Ask(nint handle, string function) =>
        NativeLibrary.TryGetExport(handle, function, out nint export)
            ? ((delegate* unmanaged[Cdecl]<int>)export)()
            : null;

    /// <summary>Why a library that gave these answers cannot serve the bindings, or null if it can.</summary>
    private static string? Mismatch(int? abiVersion, int? revision) => (abiVersion, revision ?? 0) switch
    {
        (null, _) => "does not export an ABI version",
        (not AbiVersion, _) => $"has ABI version {abiVersion}, but version {AbiVersion} is needed",
        (_, < Revision and int older) => $"has revision {older}, but revision {Revision} or later is needed",
        _ => null,
    };

    [UnconditionalSuppressMessage("SingleFile", "IL3000", Justification = "An empty location is passed over.")]
    private static IEnumerable<string> Folders()
    {
        string runtime = Path.Combine("runtimes", Platform, "native");
        yield return AppContext.BaseDirectory;
        yield return Path.Combine(AppContext.BaseDirectory, runtime);

        // A plug-in lies outside its host's folder, and a script loads lib/<framework> of the package in place.
        if (Path.GetDirectoryName(Assembly.GetExecutingAssembly().Location) is { Length: > 0 } beside)
        {
            yield return beside;
            yield return Path.Combine(beside, runtime);
            if (Directory.GetParent(beside) is { Name: "lib", Parent: { } package })
            {
                yield return Path.Combine(package.FullName, runtime);
            }
        }

        // The host lists the packages' native folders here, and the folder that a single file extracts to.
        string listed = AppContext.GetData("NATIVE_DLL_SEARCH_DIRECTORIES") as string ?? "";
        foreach (string folder in listed.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries))
        {
            yield return folder;
            yield return Path.Combine(folder, runtime);
        }
    }
}
