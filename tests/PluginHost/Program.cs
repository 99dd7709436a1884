// Arguments: how the host treats native libraries, the plug-in's assembly, and the plug-in's own arguments.
using System.Reflection;
using System.Runtime.InteropServices;
using PluginHost;

string manner = args[0];
var context = new PluginContext(args[1])
{
    FromStreams = manner != "idle-resolver",
    LoadsLibraries = manner == "context",
};
Assembly library = context.LoadFromAssemblyName(new AssemblyName("FhrrNative"));
switch (manner)
{
    case "event":
        context.ResolvingUnmanagedDll += (_, name) => context.LoadLibrary(name);
        break;
    case "resolver":
        NativeLibrary.SetDllImportResolver(library, (name, _, _) => context.LoadLibrary(name));
        break;
    case "idle-resolver":
        NativeLibrary.SetDllImportResolver(library, (_, _, _) => 0);
        break;
    case "throwing-resolver":
        NativeLibrary.SetDllImportResolver(library, (_, _, _) => throw new NotSupportedException("No native code."));
        break;
}

Assembly plugin = context.LoadFromAssemblyName(new AssemblyName(Path.GetFileNameWithoutExtension(args[1])));
return (int)plugin.EntryPoint!.Invoke(null, [args[2..]])!;
