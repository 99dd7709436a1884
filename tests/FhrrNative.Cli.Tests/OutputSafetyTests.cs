using System.Diagnostics;

namespace FhrrNative.Cli.Tests;

public class OutputSafetyTests : Workspace
{
    [Fact]
    public void A_late_error_leaves_the_old_file_and_no_draft()
    {
        File.WriteAllText(PathOf("old.csv"), "old");
        string points = string.Concat(Enumerable.Repeat("0.5,0.5\n", 200)) + "nan,1\n";
        AssertRefused("row 201", "encode - --space @space.npz -o @old.csv", points);
        Assert.Equal("old", File.ReadAllText(PathOf("old.csv")));
        Assert.Equal(["old.csv", "points.csv", "space.npz", "v.npy"], FileNames);
    }

    [Fact]
    public void An_input_is_never_overwritten()
    {
        AssertRefused("is an input", $"cleanup @v.npy {Problem} -o @./v.npy");
        if (!OperatingSystem.IsWindows())
        {
            Directory.CreateSymbolicLink(PathOf("link"), ".");
            AssertRefused("is an input", $"cleanup @v.npy {Problem} -o @link/v.npy");
        }
    }

    [Fact]
    public void A_closed_pipe_ends_quietly()
    {
        File.WriteAllLines(PathOf("many.csv"), Enumerable.Repeat("0.5,0.5", 5000));
        string[] line = [typeof(Application).Assembly.Location, .. Arguments("encode @many.csv --space @space.npz")];
        using Process process = Process.Start(
            new ProcessStartInfo("dotnet", line) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        Assert.NotNull(process.StandardOutput.ReadLine());
        process.StandardOutput.Close();
        Assert.Equal("", process.StandardError.ReadToEnd());
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
    }
}
