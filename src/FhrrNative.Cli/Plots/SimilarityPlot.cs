using FhrrNative.Cli.Input;
using ScottPlot;

namespace FhrrNative.Cli.Plots;

/// <summary>Draws the similarity of one vector along one or two axes, through its decoded point.</summary>
internal sealed class SimilarityPlot(SspDecoder decoder, VectorBatch vector, double[] point)
{
    private const int Width = 900;
    private const int Height = 750;

    // Eight samples draw a lobe smoothly. A heat map needs no more than it has pixels; a curve's extra samples show.
    private const int SamplesPerLobe = 8;
    private const int FewestSamples = 400;
    private const int MostMapSamples = 600;
    private const int MostCurveSamples = 100_000;

    /// <summary>Whether the samples were more than a lobe apart, so that a peak may lie between them.</summary>
    public bool IsUndersampled { get; private set; }

    public byte[] ToPng(string title, int[] axes)
    {
        EmbeddedFont.Install();
        using var plot = new Plot();
        (double left, double right) = decoder.Bounds.Ranges[axes[0]];
        double y = axes is [int across, int up] ? DrawMap(plot, across, up) : DrawCurve(plot, axes[0]);
        ScottPlot.Plottables.Marker mark = plot.Add.Marker(point[axes[0]], y, MarkerShape.OpenCircle, 18, Colors.Red);
        mark.MarkerLineWidth = 2;

        // Coordinates are shown to a hundredth of a lobe.
        IEnumerable<string> coordinates = point.Select((x, j) =>
            Math.Round(x, Math.Clamp(2 - (int)Math.Floor(Math.Log10(decoder.Space.LobeWidths[j])), 0, 15)) + "");
        mark.LegendText = $"decoded point ({string.Join(", ", coordinates)})";
        plot.ShowLegend(Edge.Bottom);
        plot.Title(title);
        plot.XLabel($"x{axes[0]}");
        plot.Axes.SetLimitsX(left, right);
        return plot.GetImageBytes(Width, Height, ImageFormat.Png);
    }

    private double DrawCurve(Plot plot, int axis)
    {
        (double lower, double upper) = decoder.Bounds.Ranges[axis];
        float[] curve = decoder.SimilarityCurve(vector[0], axis, Samples(axis, MostCurveSamples), point);
        ScottPlot.Plottables.Signal line = plot.Add.Signal(curve, (upper - lower) / (curve.Length - 1));
        line.Data.XOffset = lower;
        line.MaximumMarkerSize = 0;
        line.LineWidth = 2;
        plot.YLabel("similarity");
        plot.Axes.AutoScale();
        return decoder.Assess(vector[0], point).Similarity;
    }

    private double DrawMap(Plot plot, int across, int up)
    {
        int rows = Samples(up, MostMapSamples), columns = Samples(across, MostMapSamples);
        float[,] map = decoder.SimilarityMap(vector[0], up, across, rows, columns, point);
        double[,] image = new double[rows, columns];
        for (int i = 0; i < map.Length; i++)
        {
            image[rows - 1 - (i / columns), i % columns] = map[i / columns, i % columns];
        }

        (double left, double right) = decoder.Bounds.Ranges[across];
        (double bottom, double top) = decoder.Bounds.Ranges[up];
        double halfX = (right - left) / (columns - 1) / 2, halfY = (top - bottom) / (rows - 1) / 2;
        ScottPlot.Plottables.Heatmap heat = plot.Add.Heatmap(image);
        heat.Rectangle = new CoordinateRect(left - halfX, right + halfX, bottom - halfY, top + halfY);
        heat.Colormap = new ScottPlot.Colormaps.Viridis();
        plot.Add.ColorBar(heat).Label = "similarity";
        plot.YLabel($"x{up}");
        plot.Axes.SetLimitsY(bottom, top);
        return point[up];
    }

    private int Samples(int axis, int most)
    {
        (double lower, double upper) = decoder.Bounds.Ranges[axis];
        double lobes = (upper - lower) / decoder.Space.LobeWidths[axis];
        IsUndersampled |= lobes > most;
        return (int)Math.Clamp(SamplesPerLobe * lobes, FewestSamples, most);
    }
}
