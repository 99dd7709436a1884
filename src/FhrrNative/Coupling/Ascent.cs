using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Terms;

namespace FhrrNative.Coupling;

/// <summary>One thread's ascent of λ·E_D + (1 − λ)·E_C.</summary>
internal sealed class Ascent(
    Kernel kernel, ScaledBounds bounds, Stage direct, Stage coupled, ComplexF[] shift, CSimOptions options)
{
    // A coordinate has settled when it moves by less than this share of itself, whatever the tolerance: its rounding.
    private const double CoordinateRounding = 1e-7;

    private readonly PinnedBuffer<ComplexF> unit = new(direct.Terms.Count);
    private readonly PlaneBuffer directValues = new(direct.Terms.Count), coupledValues = new(coupled.Terms.Count);
    private readonly double[] step = new double[bounds.Axes], last = new double[bounds.Axes];
    private readonly double[] means = new double[Kernel.SumCount(bounds.Axes)];
    private readonly double[] factors = new double[SymmetricMatrix.Length(bounds.Axes)];

    /// <summary>The present point, in the bounds' scaled units.</summary>
    public double[] Point { get; } = new double[bounds.Axes];

    /// <summary>Terms evaluated since the vector was loaded.</summary>
    public double Work { get; private set; }

    /// <summary>
    /// Keeps the vector's phases alone, moves the centre of the bounds to the origin, and couples them.
    /// </summary>
    public unsafe void Load(ReadOnlySpan<ComplexF> vector)
    {
        int n = direct.Terms.Count;
        fixed (ComplexF* elements = vector, centre = shift)
        {
            kernel.Normalize(n, elements, 0, unit.Pointer);
            kernel.Bind(n, unit.Pointer, centre, conjugate: true, unit.Pointer);
        }

        kernel.Split(n, unit.Pointer, null, null, directValues.Planes.Re, directValues.Planes.Im);
        coupled.Terms.Pairs!.Multiply(kernel, unit, coupledValues.Planes);
        Work = n + coupled.Terms.Count;
    }

    public (int Coupled, int Direct) Run(List<double[]>? trace, CancellationToken token)
    {
        int Converge(double lambda, int most)
        {
            Array.Clear(last);
            for (int steps = 1; steps <= most; steps++)
            {
                if (Step(lambda, trace, token))
                {
                    return steps;
                }
            }

            return most;
        }

        Array.Clear(Point);
        trace?.Add([.. Point]);
        int first = Converge(0, options.MaxCoupledIterations);
        for (int i = 1; i <= options.BlendIterations; i++)
        {
            Step(i / (options.BlendIterations + 1.0), trace, token);
        }

        return (first + options.BlendIterations, Converge(1, options.MaxDirectIterations));
    }

    /// <returns>The blend's means over its terms at the present point. They last until the next call.</returns>
    public ObjectiveSums Evaluate(double lambda, bool curvature)
    {
        Array.Clear(means);
        if (lambda < 1)
        {
            AddMeans(coupled.Terms, coupledValues.Planes, 1 - lambda, curvature);
        }

        if (lambda > 0)
        {
            AddMeans(direct.Terms, directValues.Planes, lambda, curvature);
        }

        return new(means, Point.Length);
    }

    private unsafe void AddMeans(TermSet terms, Planes values, double weight, bool curvature)
    {
        float* at = stackalloc float[Point.Length];
        double* sums = stackalloc double[means.Length];
        for (int j = 0; j < Point.Length; j++)
        {
            at[j] = (float)Point[j];
        }

        kernel.Objective(terms.Over(values), at, curvature, sums);
        Work += terms.Count;
        for (int i = 0; i < ObjectiveSums.Count(Point.Length, curvature); i++)
        {
            means[i] += weight * sums[i] / terms.Count;
        }
    }

    /// <returns>True if no coordinate moved as far as the tolerance.</returns>
    private bool Step(double lambda, List<double[]>? trace, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        int d = Point.Length;
        Stage stage = lambda < 1 ? coupled : direct;
        bool newton = options.Optimizer == CSimOptimizer.Newton, settled = true;
        ObjectiveSums sums = Evaluate(lambda, newton);
        ReadOnlySpan<double> gradient = sums.Gradient;
        gradient.CopyTo(step);
        sums.Curvature.CopyTo(factors);
        if (newton && SymmetricMatrix.TrySolve(factors, step))
        {
            // A step of more than a radian of RMS phase would leave the lobe.
            double length = Math.Sqrt(SymmetricMatrix.Quadratic((lambda > 0 ? direct : coupled).Terms.Moments, step));
            for (int j = 0; j < d; j++)
            {
                step[j] /= Math.Max(length, 1);
            }
        }
        else
        {
            for (int j = 0; j < d; j++)
            {
                // Curvatures add, so a blend's step size is the harmonic mean.
                double size = lambda is 0 or 1
                    ? stage.Steps[j]
                    : 1 / ((lambda / direct.Steps[j]) + ((1 - lambda) / coupled.Steps[j]));
                step[j] = size * gradient[j];
                step[j] += options.Optimizer == CSimOptimizer.Momentum ? options.Momentum * last[j] : 0;
            }
        }

        for (int j = 0; j < d; j++)
        {
            double next = bounds.Confine(j, Point[j] + step[j]);
            last[j] = bounds.Offset(j, next, Point[j]);
            Point[j] = next;
            settled &= Math.Abs(last[j]) < stage.Tolerances[j] + (CoordinateRounding * Math.Abs(next));
        }

        trace?.Add([.. Point]);
        return settled;
    }
}
