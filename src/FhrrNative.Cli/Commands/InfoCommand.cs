using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using FhrrNative.Cli.Output;

namespace FhrrNative.Cli.Commands;

internal sealed class InfoCommand(Terminal terminal)
    : FhrrCommand(terminal, "info", "Show the version, the back end that runs, and why.", "info")
{
    protected override int Execute(Invocation run)
    {
        IEnumerable<Backend> available =
            Enum.GetValues<Backend>().Where(backend => backend != Backend.Auto && Backends.IsAvailable(backend));
        Report.Write(run.OpenOutput(null, ".json"), new()
        {
            ["version"] = typeof(SspSpace).Assembly
                .GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion,
            ["backend"] = Flag.Word(Backends.Default),
            ["reason"] = Backends.Reason,
            ["available_backends"] = new JsonArray([.. available.Select(backend => (JsonNode)Flag.Word(backend))]),
            ["runtime"] = RuntimeInformation.FrameworkDescription,
            ["platform"] = RuntimeInformation.RuntimeIdentifier,
            ["cores"] = Environment.ProcessorCount,
        });
        return 0;
    }
}
