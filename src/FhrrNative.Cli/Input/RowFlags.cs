using System.CommandLine;
using FhrrNative.Files;

namespace FhrrNative.Cli.Input;

/// <summary>The argument and flags that give a command's rows, and the space that they belong to.</summary>
internal sealed class RowFlags
{
    private readonly Argument<string> path;

    private readonly Option<string?> array =
        Flag.Text("--array", "NAME", "The array to read from a .npz file or Octave's text.");

    private readonly Option<string[]?> columns =
        Flag.Names("--columns", "The columns to read from a table with a header, in order. FIRST:LAST is a run.");

    private readonly Option<bool> transpose;
    private readonly SpaceFlags space = new();

    /// <summary>Adds the flags to a command, each of whose rows is one <paramref name="noun"/>.</summary>
    public RowFlags(Command command, string noun)
    {
        path = new($"{noun.ToUpperInvariant()}S")
        {
            Description = $"A .npy, .npz, JSON or text file with a {noun} per row, or - for standard input.",
        };
        transpose = Flag.Switch("--transpose", $"The file has a {noun} per column.");
        command.Add(path);
        space.All.Concat([array, columns, transpose]).ToList().ForEach(command.Add);
    }

    public SspSpace LoadSpace(Invocation run) => space.Load(run);

    public SpaceOrigin OriginOfSpace(Invocation run) => space.Origin(run);

    public bool IsHeaderSettled(Invocation run) => space.Text.Read(run.Line).Header is not null;

    /// <summary>Opens the rows, as the points of a space. If a column of weights is named, it ends each row.</summary>
    public RowSource OpenPoints(Invocation run, int axes, string? weightsColumn)
    {
        if (weightsColumn is not null && run.Get(transpose))
        {
            throw new UsageException("with --transpose a column is a point, so give the weights with --weights FILE.");
        }

        RowFit fit = Open(run, FileRole.Points, axes, weightsColumn);
        int extra = weightsColumn is null ? 0 : 1;
        bool isNamed = weightsColumn is not null || (run.Has(columns) && !run.Get(transpose));
        RowSource points = isNamed
            ? fit.AsRows(axes + extra)
                ?? throw fit.Fault($"it gives {fit.Columns - extra} coordinates, but the space has {axes} axes.")
            : fit.AsRows(axes) ?? fit.AsOneColumn(axes) ?? (axes == 1 ? fit.AsOneRowOfScalars() : null)
                ?? throw fit.Refusal($"the space has {axes} axes");
        return points.IsComplex
            ? throw new UsageException($"{points.Name}: it holds complex numbers, but a point is real.")
            : points;
    }

    /// <summary>Opens another file, in the same dialect, as one number for each point.</summary>
    public WeightSource OpenWeights(Invocation run, string file, string? column)
    {
        ArrayReader reader = run.OpenArray(file, FileRole.Weights, space.Text.Read(run.Line) with
        {
            ColumnNames = column is null ? null : [column],
            ExpectedColumns = 1,
            CountsRows = true,
        });
        var fit = new RowFit(reader, 1, transposed: false, run.FractionRead);
        RowSource? rows = fit.IsComplex ? null : fit.AsRows(1) ?? fit.AsOneRowOfScalars();
        return rows is not null
            ? new(rows, reader.FirstRowMayBeHeader)
            : throw fit.Fault("weights are real numbers, in one column or one row.");
    }

    /// <summary>Opens the rows, as vectors of a size or as the halves of their spectra.</summary>
    public RowSource OpenVectors(Invocation run, int size, bool phases)
    {
        RowFit fit = Open(run, FileRole.Vectors, size, extraColumn: null);
        int[] widths = phases || fit.IsComplex ? [size, HalfSpectrum.Length(size)] : [size];
        RowSource? vectors = fit.AsRows(widths) ?? fit.AsOneColumn(widths)
            ?? (size == 1 ? fit.AsOneRowOfScalars() : null);
        if (vectors is null && !phases && fit.AsTwoParts(size, HalfSpectrum.Length(size)) is { } one)
        {
            run.Terminal.Say($"{one.Name}: its two columns were read as the real and imaginary parts of one vector. "
                + $"If they are two real vectors, {fit.TransposeAdvice}.");
            return one;
        }

        return vectors ?? throw fit.Refusal($"the basis has {size} rows", WidthAdvice(fit, size, phases));
    }

    private static string WidthAdvice(RowFit fit, int size, bool phases)
    {
        // A real vector's spectrum has this many frequencies that are mirrored, beside 0 and, if it is even, n / 2.
        int free = (fit.Columns - 1) / 2;
        if (size == HalfSpectrum.Length(fit.Columns))
        {
            return " If the basis is half of a spectrum, as for rfft, add its mirror image: "
                + $"numpy.concatenate([A, -A[{free}:0:-1]]).";
        }

        if (size == free)
        {
            return " If the basis is only the free half of a spectrum, add its zeros and its mirror image: "
                + $"numpy.concatenate([0 * A[:1], A, {(fit.Columns % 2 == 0 ? "0 * A[:1], " : "")}-A[::-1]]).";
        }

        return phases || fit.IsComplex || fit.Columns != 2 * size
            ? ""
            : " If they are real and imaginary parts, head the columns re0, im0 and so on, in their order, or save "
                + "complex numbers: x[:, 0::2] + 1j * x[:, 1::2] if the parts alternate.";
    }

    private RowFit Open(Invocation run, FileRole role, int width, string? extraColumn)
    {
        ArrayReader reader = run.OpenArray(run.Line.GetRequiredValue(path), role, space.Text.Read(run.Line) with
        {
            ArrayName = run.Get(array),
            ColumnNames = run.Get(columns),
            ExtraColumn = extraColumn,
            Transpose = run.Get(transpose),
            ExpectedColumns = width,
        });
        space.Text.Review(run);
        return new(reader, width, run.Get(transpose), run.FractionRead);
    }
}
