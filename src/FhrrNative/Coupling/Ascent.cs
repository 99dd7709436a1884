using FhrrNative.Decoding;
using FhrrNative.Kernels;
using FhrrNative.Numerics;

namespace FhrrNative.Coupling;

/// <summary>One thread's ascent of λ·E_D + (1 − λ)·E_C.</summary>
internal sealed unsafe class Ascent(
    Kernel kernel, Domain domain, Stage direct, Stage coupled, ComplexF[] shift, CSimOptions options)
{
    private readonly PinnedBuffer<ComplexF> unit = new(direct.Terms.Count);
    private readonly PinnedBuffer<float> directPlanes = new(2 * direct.Terms.Stride);
    private readonly PinnedBuffer<float> coupledPlanes = new(2 * coupled.Terms.Stride);
    private readonly double[] step = new double[domain.Axes], last = new double[domain.Axes];

    /// <summary>The present point, in the domain's units.</summary>
    public double[] Point { get; } = new double[domain.Axes];

    /// <summary>The mean objective, gradient and curvature of the last evaluation, in the kernel's order.</summary>
    public double[] Means { get; } = new double[Kernel.SumCount(domain.Axes)];

    /// <summary>Terms evaluated since the vector was loaded.</summary>
    public double Work { get; private set; }

    /// <summary>
    /// Keeps the vector's phases alone, moves the centre of the bounds to the origin, and couples them.
    /// </summary>
    public void Load(ComplexF* vector)
    {
        TermSet pairs = coupled.Terms;
        int n = direct.Terms.Count;
        fixed (ComplexF* centre = shift)
        fixed (int* first = pairs.First, second = pairs.Second)
        fixed (float* signs = pairs.Signs)
        {
            kernel.Normalize(n, vector, 0, unit.Pointer);
            kernel.Bind(n, unit.Pointer, centre, conjugate: true, unit.Pointer);
            kernel.Split(n, unit.Pointer, null, null, directPlanes.Pointer, directPlanes.Pointer + direct.Terms.Stride);
            kernel.Couple(pairs.Count, unit.Pointer, first, second, signs, coupledPlanes.Pointer,
                coupledPlanes.Pointer + pairs.Stride);
        }

        Work = n + pairs.Count;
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

    public void Evaluate(double lambda, bool curvature)
    {
        int d = Point.Length, count = curvature ? Means.Length : 2 + d;
        float* at = stackalloc float[d];
        double* sums = stackalloc double[Means.Length];
        for (int j = 0; j < d; j++)
        {
            at[j] = (float)Point[j];
        }

        Array.Clear(Means);
        for (int part = lambda < 1 ? 0 : 1; part <= (lambda > 0 ? 1 : 0); part++)
        {
            (TermSet terms, PinnedBuffer<float> planes, double weight) =
                part == 0 ? (coupled.Terms, coupledPlanes, 1 - lambda) : (direct.Terms, directPlanes, lambda);
            kernel.Objective(terms.Over(planes.Pointer), at, curvature, sums);
            Work += terms.Count;
            for (int i = 0; i < count; i++)
            {
                Means[i] += weight * sums[i] / terms.Count;
            }
        }
    }

    /// <returns>True if no coordinate moved as far as the tolerance.</returns>
    private bool Step(double lambda, List<double[]>? trace, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        int d = Point.Length;
        Stage stage = lambda < 1 ? coupled : direct;
        bool newton = options.Optimizer == CSimOptimizer.Newton, settled = true;
        Evaluate(lambda, newton);
        Means.AsSpan(2, d).CopyTo(step);
        if (newton && SymmetricMatrix.Factor(Means.AsSpan(2 + d), d, 0) < 0)
        {
            // A step of more than a radian of RMS phase would leave the lobe.
            SymmetricMatrix.Solve(Means.AsSpan(2 + d), step);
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
                step[j] *= lambda is 0 or 1
                    ? stage.Steps[j]
                    : 1 / ((lambda / direct.Steps[j]) + ((1 - lambda) / coupled.Steps[j]));
                step[j] += options.Optimizer == CSimOptimizer.Momentum ? options.Momentum * last[j] : 0;
            }
        }

        for (int j = 0; j < d; j++)
        {
            double next = domain.Confine(j, Point[j] + step[j]);
            (last[j], Point[j]) = (domain.Offset(j, next, Point[j]), next);
            settled &= Math.Abs(last[j]) < stage.Tolerances[j] + (1e-7 * Math.Abs(next));
        }

        trace?.Add([.. Point]);
        return settled;
    }
}
