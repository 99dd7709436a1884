using System.Text.RegularExpressions;

namespace FhrrNative.Cli.Tests;

public partial class ProgressTests : Workspace
{
    [Fact]
    public void The_bar_moves_within_a_single_sum()
    {
        string points = Csv(Enumerable.Range(0, 9).Select(i => new[] { (3.0 * (i % 3)) - 3, (3.0 * (i / 3)) - 3 }));
        Succeed("encode - --space @space.npz --sum -o @sum.npy", points);
        using var messages = new StringWriter();
        var terminal = new Terminal(Stream.Null, Stream.Null, messages)
        {
            Clock = new StepClock(),
            MessagesAreOnScreen = true,
        };
        Assert.Equal(0, Application.Run(Arguments($"decode @sum.npy {Problem} --peaks 9 --budget 300"), terminal));
        double[] shown = [.. Percent().Matches(messages.ToString()).Select(match => Number(match.Groups[1].Value))];
        Assert.Equal(shown.Order(), shown);
        Assert.Contains(shown, percent => percent is > 0 and < 100);
        Assert.Equal(100, shown[^1]);
    }

    [GeneratedRegex(@"\] +(\d+)%")]
    private static partial Regex Percent();
}
