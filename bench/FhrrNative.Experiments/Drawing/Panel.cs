using System.Globalization;
using FhrrNative.Experiments.Trials;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace FhrrNative.Experiments.Drawing;

/// <summary>One plot, which records the numbers behind whatever is drawn on it.</summary>
internal sealed class Panel
{
    private const int Bins = 40, CurveSamples = 201;
    private const string Font = "DejaVu Sans";

    // The automatic layout leaves a colour bar's label no room, and it runs into the next panel's.
    private static readonly PixelPadding MapMargins = new(left: 50, right: 115, bottom: 48, top: 40);

    private readonly string letter;

    public Panel(string letter, string title, string xLabel, string yLabel)
    {
        this.letter = letter;
        Plot.Font.Set(Font);
        Plot.Title(title.Length > 0 ? $"({letter}) {title}" : "", 13);
        Plot.XLabel(xLabel, 13);
        Plot.YLabel(yLabel, 13);
        Plot.Axes.Bottom.Label.Bold = Plot.Axes.Left.Label.Bold = false;
        Plot.Legend.FontSize = 11;
        Plot.Legend.ShadowColor = Colors.Transparent;
        Plot.Legend.IsVisible = false;
        Plot.HideGrid();
    }

    public Plot Plot { get; } = new();

    public List<Datum> Data { get; } = [];

    public Panel Legend(Alignment corner)
    {
        Plot.ShowLegend(corner);
        return this;
    }

    public Panel Range(double bottom, double top)
    {
        Plot.Axes.AutoScaleX();
        Plot.Axes.SetLimitsY(bottom, top);
        return this;
    }

    public Panel Dots(string series, double[] xs, double[] ys, Color color)
    {
        Add(series, xs, ys, color, markerSize: 3).LineWidth = 0;
        return this;
    }

    /// <summary>A function of x across the bounds.</summary>
    public Panel Curve(string series, Func<double, double> function, Color color)
    {
        double[] xs = [.. Enumerable.Range(0, CurveSamples).Select(i => Coordinate(i, CurveSamples))];
        return Line(series, xs, [.. xs.Select(function)], color);
    }

    public Panel Line(string series, double[] xs, double[] ys, Color color)
    {
        Add(series, xs, ys, color, markerSize: 0);
        return this;
    }

    public Panel Measured(string series, double[] xs, double[] ys, Color color, bool dashed = false)
    {
        Add(series, xs, ys, color, markerSize: 5).LinePattern = dashed ? LinePattern.Dotted : LinePattern.Solid;
        return this;
    }

    /// <summary>As <see cref="Measured"/>, on a logarithmic axis. Smaller values are drawn at the floor.</summary>
    public Panel Logarithmic(string series, double[] xs, double[] ys, Color color, bool dashed)
    {
        const double Floor = 1e-4;
        Measured(series, xs, [.. ys.Select(y => Math.Log10(Math.Max(y, Floor)))], color, dashed);
        Data.RemoveRange(Data.Count - xs.Length, xs.Length);
        Record(series, xs, ys);
        Plot.Axes.Left.TickGenerator = new NumericManual(
            [-4, -3, -2, -1, 0, 1], ["≤ 0.0001", "0.001", "0.01", "0.1", "1", "10"]);
        return this;
    }

    /// <summary>Means, shaded for one standard deviation on each side but not below zero.</summary>
    public Panel Band(string series, double[] xs, Summary[] ys, Color color)
    {
        var band = Plot.Add.FillY(
            xs, [.. ys.Select(y => Math.Max(0, y.Mean - y.Deviation))], [.. ys.Select(y => y.Mean + y.Deviation)]);
        (band.FillColor, band.LineWidth) = (color.WithAlpha(0.2), 0);
        Measured(series, xs, [.. ys.Select(y => y.Mean)], color);
        for (int i = 0; i < ys.Length; i++)
        {
            Data[^(ys.Length - i)] = Data[^(ys.Length - i)] with { Z = Text(ys[i].Deviation) };
        }

        return this;
    }

    /// <summary>The density of values from −<paramref name="limit"/> to <paramref name="limit"/>.</summary>
    public Panel Histogram(double[] values, double limit)
    {
        double width = 2 * limit / Bins;
        double[] centres = [.. Enumerable.Range(0, Bins).Select(i => ((i + 0.5) * width) - limit)];
        var density = new double[Bins];
        foreach (double value in values.Where(value => Math.Abs(value) < limit))
        {
            density[Math.Min((int)((value + limit) / width), Bins - 1)] += 1 / (width * values.Length);
        }

        foreach (Bar bar in Plot.Add.Bars(centres, density).Bars)
        {
            (bar.Size, bar.LineWidth, bar.FillColor) = (width, 0, Ink.Blue);
        }

        Plot.Axes.Margins(bottom: 0);
        Record("density", centres, density);
        return this;
    }

    /// <summary>Writes a share of the trials in a corner.</summary>
    public Panel Share(string label, double share)
    {
        var note = Plot.Add.Annotation(FormattableString.Invariant($"{label}: {100 * share:F0}%"));
        (note.LabelBackgroundColor, note.LabelShadowColor) = (Colors.White, Colors.Transparent);
        (note.LabelFontName, note.LabelFontSize) = (Font, 11);
        Data.Add(new(letter, label, "", Text(share), ""));
        return this;
    }

    public Panel Truth(double x)
    {
        Plot.Add.VerticalLine(x, 1.5f, Ink.Red).LegendText = "true x";
        Data.Add(new(letter, "true x", Text(x), "", ""));
        return this;
    }

    /// <summary>A square similarity map across the bounds, whose rows run up the y axis.</summary>
    public Panel Map(float[,] similarities)
    {
        int side = similarities.GetLength(0);
        var values = new double[side, side];
        for (int i = 0; i < side * side; i++)
        {
            (int row, int column) = Math.DivRem(i, side);
            float value = similarities[row, column];
            values[side - 1 - row, column] = value;
            Data.Add(new(letter, "map", Text(Coordinate(column, side)), Text(Coordinate(row, side)), Text(value)));
        }

        double edge = Setting.Radius * side / (side - 1);
        var map = Plot.Add.Heatmap(values);
        (map.Colormap, map.Rectangle) = (new ScottPlot.Colormaps.Viridis(), new(-edge, edge, -edge, edge));
        var bar = Plot.Add.ColorBar(map);
        (bar.Label, bar.LabelStyle.FontSize, bar.LabelStyle.Bold, bar.Width) = ("similarity", 13, false, 12);
        Plot.Layout.Fixed(MapMargins);
        Plot.Axes.SetLimits(-edge, edge, -edge, edge);
        return this;
    }

    /// <summary>Shares from 0 to 1, indexed by x and then y, as shaded and numbered cells. NaN is left blank.</summary>
    public Panel Table(double[] xs, double[] ys, double[][] shares)
    {
        const double HalfCell = 0.48, Dark = 0.6, FaintestShade = 0.06;
        for (int i = 0; i < xs.Length * ys.Length; i++)
        {
            (int x, int y) = Math.DivRem(i, ys.Length);
            double share = shares[x][y];
            if (double.IsNaN(share))
            {
                continue;
            }

            var cell = Plot.Add.Rectangle(x - HalfCell, x + HalfCell, y - HalfCell, y + HalfCell);
            cell.FillColor = Ink.Blue.WithAlpha(Math.Max(share, FaintestShade));
            cell.LineWidth = 0;
            var label = Plot.Add.Text(Text(100 * share), x, y);
            label.LabelAlignment = Alignment.MiddleCenter;
            label.LabelFontName = Font;
            label.LabelFontSize = 10;
            label.LabelFontColor = share > Dark ? Colors.White : Ink.Black;
            Data.Add(new(letter, "share", Text(xs[x]), Text(ys[y]), Text(share)));
        }

        NumericManual Ticks(double[] values) => new([.. values.Select((value, i) => new Tick(i, Text(value)))]);
        Plot.Axes.Bottom.TickGenerator = Ticks(xs);
        Plot.Axes.Left.TickGenerator = Ticks(ys);
        Plot.Axes.SetLimits(-HalfCell, xs.Length - HalfCell, -HalfCell, ys.Length - HalfCell);
        return this;
    }

    /// <summary>Marks the true point with a black ×, and the decoded one with a red +.</summary>
    public Panel Marks(IReadOnlyList<double> truth, IReadOnlyList<double> decoded)
    {
        Mark("true", truth, MarkerShape.Eks, Ink.Black);
        Mark("decoded", decoded, MarkerShape.Cross, Colors.Red);
        return Legend(Alignment.UpperLeft);
    }

    private static double Coordinate(int index, int count) => Setting.Radius * ((2.0 * index / (count - 1)) - 1);

    private static string Text(double value) => value.ToString("G4", CultureInfo.InvariantCulture);

    private void Mark(string series, IReadOnlyList<double> point, MarkerShape shape, Color color)
    {
        var marker = Plot.Add.Marker(point[0], point[1], shape, 14, color);
        marker.LegendText = FormattableString.Invariant($"{series} ({point[0]:F2}, {point[1]:F2})");
        marker.MarkerLineWidth = 2;
        Record(series, [point[0]], [point[1]]);
    }

    private ScottPlot.Plottables.Scatter Add(string series, double[] xs, double[] ys, Color color, float markerSize)
    {
        Record(series, xs, ys);
        var scatter = Plot.Add.Scatter(xs, ys, color);
        (scatter.LegendText, scatter.MarkerSize, scatter.LineWidth) = (series, markerSize, 1.5f);
        return scatter;
    }

    private void Record(string series, double[] xs, double[] ys) =>
        Data.AddRange(xs.Zip(ys, (x, y) => new Datum(letter, series, Text(x), Text(y), "")));
}
