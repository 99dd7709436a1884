using System.Reflection;
using System.Runtime.Loader;

namespace PluginHost;

/// <summary>Finds a plug-in's files from its .deps.json.</summary>
internal sealed class PluginContext(string plugin) : AssemblyLoadContext(isCollectible: true)
{
    private readonly AssemblyDependencyResolver files = new(plugin);

    /// <summary>Whether assemblies are read into memory, which leaves them with no location.</summary>
    public bool FromStreams { get; init; }

    public bool LoadsLibraries { get; init; }

    public nint LoadLibrary(string name) =>
        files.ResolveUnmanagedDllToPath(name) is { } path ? LoadUnmanagedDllFromPath(path) : 0;

    protected override nint LoadUnmanagedDll(string unmanagedDllName) =>
        LoadsLibraries ? LoadLibrary(unmanagedDllName) : 0;

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        if (files.ResolveAssemblyToPath(assemblyName) is not { } path)
        {
            return null;
        }

        using FileStream file = File.OpenRead(path);
        return FromStreams ? LoadFromStream(file) : LoadFromAssemblyPath(path);
    }
}
