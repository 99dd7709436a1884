using ScottPlot;

namespace Localization;

/// <summary>The map in grey, and each placed scan: blue if it is right, and red if it is not.</summary>
internal static class Picture
{
    private const int Pixels = 800;

    // A few beams go out through windows. So one hit in this many may lie past each side, before the margin is added.
    private const int HitsPerStray = 2000;
    private const double MarginInMetres = 1;

    public static void Save(string path, LaserMap map, IEnumerable<(Scan Scan, Pose Found, bool IsRight)> placed)
    {
        using var plot = new Plot();
        void Dots((double X, double Y)[] points, Color colour, float size) => plot.Add.Markers(
            points.Select(p => new Coordinates(p.X, p.Y)).ToArray(), MarkerShape.FilledCircle, size, colour);

        Dots(map.Hits, Colors.Silver, size: 2);
        (double left, double right) = Extent(map.Hits.Select(hit => hit.X));
        (double bottom, double top) = Extent(map.Hits.Select(hit => hit.Y));
        var limits = new AxisLimits(left, right, bottom, top);
        foreach ((Scan scan, Pose found, bool isRight) in placed)
        {
            Color colour = isRight ? Colors.SteelBlue : Colors.Crimson;
            Dots([.. scan.Hits(found)], colour, size: 1.5f);
            Dots([(found.X, found.Y)], colour, size: 9);
        }

        plot.HideAxesAndGrid();
        plot.Axes.SetLimits(limits);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        int height = (int)(Pixels * limits.VerticalSpan / limits.HorizontalSpan);
        plot.SavePng(path, Pixels, Math.Clamp(height, 1, 2 * Pixels));
    }

    private static (double Least, double Greatest) Extent(IEnumerable<double> coordinates)
    {
        double[] sorted = [.. coordinates.Order()];
        int strays = sorted.Length / HitsPerStray;
        return (sorted[strays] - MarginInMetres, sorted[^(strays + 1)] + MarginInMetres);
    }
}
