using FhrrNative.Kernels;
using FhrrNative.Numerics;

namespace FhrrNative.Decoding;

/// <summary>
/// Climbs to the nearest peak. Near a true peak the Hessian is the height times the set's moments, which gives a
/// step with nothing to tune; the last steps use the real Hessian. Lengths are in radians of RMS phase.
/// </summary>
internal sealed unsafe class Climber
{
    // No step may leave the lobe that it starts in.
    private const double LongestStep = 1.0;

    // A rough step this short lands within the noise of a subset's peak.
    private const double RoughStep = 0.6;

    private const int MostRoughSteps = 5, MostSteps = 30;

    private readonly Bench bench;
    private readonly Domain domain;
    private readonly int d;
    private readonly PinnedBuffer<double> sums;
    private readonly double[] step, from, factors;

    public Climber(Bench bench)
    {
        (this.bench, domain, d) = (bench, bench.Plan.Domain, bench.Plan.Domain.Axes);
        sums = new(Kernel.SumCount(d));
        (step, from, factors) = (new double[d], new double[d], new double[SymmetricMatrix.Length(d)]);
    }

    /// <summary>Climbs each set of a chain in turn, roughly.</summary>
    public void Follow(TermSet[] chain, float* planes, double[] y, bool confined = true)
    {
        foreach (TermSet set in chain)
        {
            float* terms = bench.Gather(set, planes);
            int steps = 0;
            while (RoughlyStep(set, terms, y, confined) > RoughStep && ++steps < MostRoughSteps)
            {
            }
        }
    }

    /// <summary>The mean direct objective at a point.</summary>
    public double HeightAt(float* planes, double[] y)
    {
        bench.Evaluate(bench.Plan.Direct, planes, y, curvature: false, sums.Pointer);
        return sums.Pointer[0] / bench.Plan.Direct.Count;
    }

    /// <summary>
    /// Climbs the direct objective from the peak's point until the error left is far below the noise.
    /// </summary>
    public void Climb(float* planes, Peak peak, bool confined = true)
    {
        TermSet set = bench.Plan.Direct;
        double[] y = peak.Point;
        double* s = sums.Pointer;
        double reached = double.NegativeInfinity, perTerm = 1.0 / set.Count;
        for (int steps = 0; ; steps++)
        {
            bench.Evaluate(set, planes, y, curvature: true, s);
            if (s[0] < reached - (1e-5 * Math.Abs(reached)) && steps < MostSteps)
            {
                Move(y, 0.3, confined);
                continue;
            }

            reached = s[0];
            y.CopyTo(from, 0);
            bool held = NewtonStep(set, y, confined, out bool exact);
            double squared = SymmetricMatrix.Quadratic(set.Moments, step), height = s[0] * perTerm;
            double noise = Math.Max((s[1] * perTerm) - (height * height * squared), 1e-13 * bench.Rms * bench.Rms);
            bool cut = Move(y, squared > LongestStep * LongestStep ? LongestStep / Math.Sqrt(squared) : 1, confined);

            // A Newton step of length t ends about 0.15 t² out. That may be a tenth of the standard error, or 1e-5.
            bool close =
                squared < 7e-5 || (squared < 0.012 && squared * squared * height * height < 0.4 * noise * perTerm);
            if ((close && !cut && (exact || squared < 1e-8)) || steps >= MostSteps)
            {
                double rise = 0;
                for (int j = 0; j < d; j++)
                {
                    rise += s[2 + j] * step[j];
                }

                for (int i = 0; i < peak.Curvature.Length; i++)
                {
                    peak.Curvature[i] = s[2 + d + i] * perTerm;
                }

                peak.Height = height + (close ? rise * perTerm / 2 : 0);
                peak.Noise = noise;
                peak.Overhang = held
                    ? Math.Sqrt(SymmetricMatrix.Quadratic(set.Inverse, new(s + 2, d))) / Math.Abs(s[0])
                    : 0;
                return;
            }
        }
    }

    private double RoughlyStep(TermSet set, float* planes, double[] y, bool confined)
    {
        double* s = sums.Pointer;
        bench.Evaluate(set, planes, y, curvature: false, s);
        double squared = 0;
        for (int j = 0; j < d; j++)
        {
            double sum = 0;
            for (int l = 0; l < d; l++)
            {
                sum += set.Inverse[SymmetricMatrix.At(j, l)] * s[2 + l];
            }

            (from[j], step[j]) = (y[j], sum);
            squared += sum * s[2 + j];
        }

        if (!(squared > 0))
        {
            return 0;
        }

        double slope = Math.Sqrt(squared), scale = 1 / Math.Max(s[0], slope / LongestStep);
        Move(y, scale, confined);
        return slope * scale;
    }

    /// <summary>
    /// Solves for the step, leaving alone any axis that is pressed against the bounds. Says if one is.
    /// </summary>
    private bool NewtonStep(TermSet set, double[] y, bool confined, out bool exact)
    {
        double* s = sums.Pointer;
        bool held = false;
        for (exact = true; ; exact = false)
        {
            // Where the objective is not concave, the curvature of a true peak stands in for its own.
            double height = exact ? 0 : Math.Max(Math.Abs(s[0]), 1e-3 * bench.Rms * Math.Sqrt(set.Count)) + 1e-300;
            for (int i = 0; i < factors.Length; i++)
            {
                factors[i] = exact ? s[2 + d + i] : height * set.Moments[i];
            }

            for (int j = 0; j < d; j++)
            {
                step[j] = s[2 + j];
                if (confined && Math.Abs(y[j]) >= domain.Half[j] * (1 - 1e-7) && y[j] * step[j] > 0 && !domain.Wraps[j])
                {
                    (held, step[j]) = (true, 0);
                    for (int l = 0; l < d; l++)
                    {
                        factors[SymmetricMatrix.At(j, l)] = l == j ? 1 : 0;
                    }
                }
            }

            if (SymmetricMatrix.Factor(factors, d, 0) < 0)
            {
                SymmetricMatrix.Solve(factors, step);
                return held;
            }

            if (!exact)
            {
                Array.Clear(step);
                return held;
            }
        }
    }

    /// <summary>Scales the step and takes it from where it began. Says if the bounds cut it short.</summary>
    private bool Move(double[] y, double scale, bool confined)
    {
        bool cut = false;
        for (int j = 0; j < d; j++)
        {
            double free = from[j] + (step[j] *= scale);
            y[j] = confined ? domain.Confine(j, free) : free;
            cut |= y[j] != free && !domain.Wraps[j] && Math.Abs(step[j]) > 1e-5;
        }

        return cut;
    }
}
