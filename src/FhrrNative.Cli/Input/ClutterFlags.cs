using System.CommandLine;
using FhrrNative.Designing;

namespace FhrrNative.Cli.Input;

/// <summary>The flags that say what a stored point must be read through.</summary>
internal sealed class ClutterFlags
{
    private readonly Option<double?> noise =
        Flag.Number("--noise", "SIGMA", "The noise on each real and imaginary part of an element. Default 0.");

    private readonly Option<int?> items =
        Flag.Integer("--items", 1, int.MaxValue, "The things in one vector, each bound to a key. Default 1.");

    public Option[] All => [noise, items];

    public Clutter Read(Invocation run) => Clutter.Checked(run.Get(noise) ?? 0, run.Get(items) ?? 1);
}
