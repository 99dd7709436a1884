using System.Text.Json.Serialization;
using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Primitives;

namespace FhrrNative;

/// <summary>
/// A fractional power encoding: element k of the vector for point x is exp(i Σⱼ A[k, j]·x[j] / ℓ[j]), with base
/// phases A and length scales ℓ. A space is immutable and thread-safe.
/// </summary>
public sealed partial class SspSpace : IJsonOnSerializing
{
    // Squares of phases, and products of such squares, must stay well inside the range of a double.
    private const double LargestRms = 1e60;

    // Below this pivot of the axes' correlation matrix, single precision cannot tell the axes apart.
    private const double RankTolerance = 1e-10;

    // Past this many lobes from the origin, neighbouring doubles are more than a lobe apart.
    private const double FarthestLobes = 1e15;

    private readonly double[,] phases;
    private readonly double[] lengthScales;

    private SspSpace(double[,] phases, double[] lengthScales, SpectrumOrder spectrum)
    {
        this.phases = phases;
        this.lengthScales = lengthScales;
        Spectrum = spectrum;
        Size = phases.GetLength(0);
        Axes = phases.GetLength(1);
        ScaledPhases = new double[Size * Axes];
        for (int k = 0; k < Size; k++)
        {
            for (int j = 0; j < Axes; j++)
            {
                ScaledPhases[(j * Size) + k] = double.IsFinite(phases[k, j])
                    ? phases[k, j] / lengthScales[j]
                    : throw new ArgumentException(
                        $"The base phase in row {k}, axis {j} is not finite.", nameof(phases));
            }
        }

        double[] moments = SymmetricMatrix.SecondMoments(ScaledPhases, Size, Size, Axes);
        var widths = new double[Axes];
        for (int j = 0; j < Axes; j++)
        {
            double rms = Math.Sqrt(moments[SymmetricMatrix.At(j, j)]);
            if (rms is not (> 1 / LargestRms and < LargestRms))
            {
                throw new ArgumentException(
                    rms < 1
                        ? $"The basis is rank-deficient: the phases of axis {j} are zero, or nearly so."
                        : $"The phases of axis {j}, divided by its length scale, are beyond 1e60.",
                    nameof(phases));
            }

            widths[j] = LobeInRadians / rms;
        }

        int dependent = SymmetricMatrix.Factor(moments, Axes, RankTolerance);
        if (dependent >= 0)
        {
            throw new ArgumentException(
                $"The basis is rank-deficient: axis {dependent} is a combination of the axes before it.",
                nameof(phases));
        }

        LengthScales = Array.AsReadOnly(lengthScales);
        LobeWidths = Array.AsReadOnly(widths);
    }

    /// <summary>The number of elements in a vector, n.</summary>
    public int Size { get; }

    /// <summary>The number of coordinates in a point, d.</summary>
    public int Axes { get; }

    /// <summary>The length scale of each axis.</summary>
    public IReadOnlyList<double> LengthScales { get; }

    /// <summary>
    /// The width of the similarity peak on each axis: π / (√3 × the RMS scaled phase). For phases uniform in ±π it is
    /// the length scale, and the distance at which similarity first falls to zero.
    /// </summary>
    public IReadOnlyList<double> LobeWidths { get; }

    /// <summary>The order of the rows of the basis, which matters only for real HRR vectors.</summary>
    public SpectrumOrder Spectrum { get; }

    /// <summary>The RMS change of phase across one lobe.</summary>
    internal static double LobeInRadians => Math.PI / Math.Sqrt(3);

    /// <summary>Phases over length scales, axis by axis: A[k, j] / ℓ[j] is at <c>j * Size + k</c>.</summary>
    internal double[] ScaledPhases { get; }

    /// <summary>Makes a space from a copy of your own base phases, with length scales of 1.</summary>
    /// <param name="phases">One row per element and one column per axis, in radians per unit.</param>
    /// <param name="spectrum">The order of the rows, for real HRR vectors.</param>
    /// <exception cref="ArgumentException">
    /// The matrix is not finite, is transposed or rank-deficient, or has more than 4,194,304 rows or 32 columns.
    /// </exception>
    public static SspSpace FromPhases(double[,] phases, SpectrumOrder spectrum = SpectrumOrder.Fft)
    {
        ArgumentNullException.ThrowIfNull(phases);
        (int rows, int columns) = (phases.GetLength(0), phases.GetLength(1));
        if (rows > 0 && rows < columns)
        {
            throw new ArgumentException(
                $"The basis is {rows} x {columns}, but needs a row per element and a column per axis. "
                + "It looks transposed.",
                nameof(phases));
        }

        CheckShape(columns, rows);
        if (!Enum.IsDefined(spectrum))
        {
            throw new ArgumentOutOfRangeException(nameof(spectrum), spectrum, "There is no such spectrum order.");
        }

        return new((double[,])phases.Clone(), [.. Enumerable.Repeat(1.0, phases.GetLength(1))], spectrum);
    }

    /// <summary>The same base phases with other length scales: one for all axes, or one for each.</summary>
    /// <exception cref="ArgumentException">A scale is not positive and finite, or their number is wrong.</exception>
    public SspSpace WithLengthScales(params ReadOnlySpan<double> lengthScales)
    {
        if (lengthScales.Length != 1 && lengthScales.Length != Axes)
        {
            throw new ArgumentException(
                $"There are {lengthScales.Length} length scales for {Axes} axes; give one, or one per axis.",
                nameof(lengthScales));
        }

        var scales = new double[Axes];
        for (int j = 0; j < Axes; j++)
        {
            scales[j] = lengthScales[j % lengthScales.Length];
            if (!(scales[j] > 0 && double.IsFinite(scales[j])))
            {
                throw new ArgumentException(
                    $"The length scale of axis {j} must be positive and finite.", nameof(lengthScales));
            }
        }

        return new(phases, scales, Spectrum);
    }

    /// <summary>A copy of the base phases, before division by the length scales.</summary>
    public double[,] GetPhases() => (double[,])phases.Clone();

    /// <summary>Encodes one point.</summary>
    /// <exception cref="ArgumentException">The point is not finite, or has the wrong number of axes.</exception>
    public FhrrVector Encode(params ReadOnlySpan<double> point)
    {
        CheckPoint(point, nameof(point));
        var elements = new ComplexF[Size];
        EncodeBatch(point, elements);
        return FhrrVector.Own(elements);
    }

    /// <summary>Encodes any number of points, stored one after another, without allocating.</summary>
    /// <param name="points"><see cref="Axes"/> coordinates for each point.</param>
    /// <param name="destination"><see cref="Size"/> elements for each point.</param>
    /// <exception cref="ArgumentException">A point is not finite, or the lengths do not match.</exception>
    public void EncodeBatch(ReadOnlySpan<double> points, Span<ComplexF> destination)
    {
        int rows = points.Length / Axes;
        if (points.Length != rows * Axes || destination.Length != (long)rows * Size)
        {
            throw new ArgumentException(
                $"Each point takes {Axes} coordinates and gives {Size} elements, but there are {points.Length} "
                + $"coordinates and room for {destination.Length} elements.",
                nameof(destination));
        }

        for (int row = 0; row < rows; row++)
        {
            CheckPoint(points.Slice(row * Axes, Axes), nameof(points));
        }

        Kernel kernel = Backends.Get(Backend.Auto);
        for (int row = 0; row < rows; row++)
        {
            EncodeUnchecked(kernel, points.Slice(row * Axes, Axes), destination.Slice(row * Size, Size));
        }
    }

    /// <summary>Encodes one point into <see cref="Size"/> elements. NaN gives NaN.</summary>
    internal void EncodeUnchecked(Kernel kernel, ReadOnlySpan<double> point, Span<ComplexF> destination) =>
        kernel.Encode(ScaledPhases, point, destination);

    /// <summary>The size, axes and length scales, whatever the culture.</summary>
    public override string ToString()
    {
        string scales = string.Join(", ", lengthScales.Select(scale => FormattableString.Invariant($"{scale}")));
        string order = Spectrum == SpectrumOrder.Centered ? ", centred spectrum" : "";
        return $"SspSpace of {Size}: {Axes} {(Axes == 1 ? "axis" : "axes")}, length scales ({scales}){order}";
    }

    void IJsonOnSerializing.OnSerializing() => throw JsonFaults.SavedAsFile(nameof(SspSpace), "SpaceFile");

    internal void CheckPoint(ReadOnlySpan<double> point, string name)
    {
        if (point.Length != Axes)
        {
            throw new ArgumentException(
                $"The point has {point.Length} coordinates, but the space has {Axes} axes.", name);
        }

        for (int j = 0; j < point.Length; j++)
        {
            if (!(Math.Abs(point[j]) < FarthestLobes * LobeWidths[j]))
            {
                throw FarPoint(j, "a point", name);
            }
        }
    }

    private static ArgumentException FarPoint(int axis, string point, string name) =>
        new($"Coordinate {axis} of {point} is not finite, or is more than 1e15 lobes from the origin.", name);

    private static void CheckShape(int axes, int size)
    {
        if (axes is < 1 or > Limits.MaxAxes)
        {
            throw new ArgumentException($"A space has 1 to {Limits.MaxAxes} axes, not {axes}.", nameof(axes));
        }

        if (size < axes || size > Limits.MaxSize)
        {
            throw new ArgumentException(
                $"A space with {axes} axes has {axes} to {Limits.MaxSize} elements, not {size}.", nameof(size));
        }
    }
}
