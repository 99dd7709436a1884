using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Scanning;
using FhrrNative.Terms;

namespace FhrrNative.Sums;

/// <summary>The atoms that one vector is thought to hold, their sum S, and how well that fits. One thread's.</summary>
internal sealed class SumModel(DirectObjective objective, Toolkit tools, Carriers carriers)
{
    // Noise flattens a lone point's peak, in its flattest direction, by this many standard deviations plus √d about
    // once in 1,000 times.
    private const double FlatDeviations = 2.2;

    private readonly SquaredError squaredError = new(objective, tools.Evaluator);
    private readonly PhaseLoss phaseLoss = new(objective.Terms.Count, tools.Meter);
    private readonly PlaneBuffer sum = new(objective.Terms.Count), scratch = new(objective.Terms.Count);
    private readonly PlaneBuffer alone = new(objective.Terms.Count);
    private readonly double[] back = new double[objective.Axes];
    private Signal vector;
    private bool isNormalized;

    public Jacobian Jacobian { get; } = new(objective, tools.Evaluator, carriers);

    public Carriers Carriers => carriers;

    public Loss Loss => isNormalized ? phaseLoss : squaredError;

    public List<Atom> Atoms { get; private set; } = [];

    public Planes Sum => sum.Planes;

    public int Unknowns => Atoms.Count * Jacobian.Unknowns;

    /// <summary>Whether the rest is too small to hold a point.</summary>
    public bool IsComplete => tools.Evaluator.Energy(Loss.Rest) <= Loss.NegligibleEnergy;

    /// <summary>The variance σ² of the noise, allowing for the freedom that the atoms have used.</summary>
    public double Variance => Loss.Variance * Inflation(Unknowns);

    /// <summary>That variance, as a share of the vector's energy.</summary>
    public double NoiseShare => Variance / Loss.Energy;

    /// <summary>The factor by which S fits the vector best. A phase loss ignores the vector's scale.</summary>
    public double Scale
    {
        get
        {
            if (!isNormalized)
            {
                return 1;
            }

            vector.Planes.Multiply(Sum, conjugate: true, scratch.Planes);
            Array.Clear(back);
            ObjectiveSums product = tools.Evaluator.EvaluateRealPart(scratch.Planes, back, curvature: false);
            return product.Value / tools.Evaluator.Energy(Sum);
        }
    }

    /// <summary>Starts on a vector, with no atoms.</summary>
    public void Start(in Signal signal)
    {
        vector = signal;
        squaredError.Load(signal);
        isNormalized = false;
        Atoms = [];
        Sum.Clear();
        Loss.Evaluate(Sum);
    }

    /// <summary>How much larger a variance is, once this many other unknowns have been fitted.</summary>
    public double Inflation(int unknowns) => Loss.Freedom / Math.Max(Loss.Freedom - unknowns, 1);

    /// <summary>Adds an atom with the amplitude that fits the rest best.</summary>
    public void Add(Atom atom)
    {
        Span<double> gradient = stackalloc double[Jacobian.Unknowns];
        Span<double> gram = stackalloc double[SymmetricMatrix.Length(Jacobian.Unknowns)];
        Jacobian.Project([atom], Loss.Rest, gradient);
        Jacobian.Gram([atom], Loss.Metric, gram);
        Atoms.Add(atom with { Amplitude = gradient[0] / gram[0] });
        AddTo(Sum, Atoms[^1], 1);
        Loss.Evaluate(Sum);
    }

    public void Remove(Atom atom)
    {
        Atoms.Remove(atom);
        AddTo(Sum, atom, -1);
        Loss.Evaluate(Sum);
    }

    /// <returns>The vector without the other atoms. It lasts until the next call.</returns>
    public Planes Alone(Atom atom)
    {
        Loss.Rest.CopyTo(alone.Planes);
        AddTo(alone.Planes, atom, 1);
        return alone.Planes;
    }

    /// <summary>
    /// Whether the atom's peak is flatter than a point's. Two points too close to separate give that: each s from the
    /// atom, they lower its curvature by (kurtosis − 1) s² / 2 of itself.
    /// </summary>
    public bool IsBlend(Atom atom)
    {
        double energy = Math.Max(tools.Evaluator.Energy(Loss.Rest), Loss.NegligibleEnergy);
        double deviation = Math.Sqrt((objective.Kurtosis - 1) * energy / 2);
        double allowance = (FlatDeviations + Math.Sqrt(objective.Axes)) * deviation;
        Span<double> curvature = Jacobian.Curvature(Loss.Rest, atom);
        for (int i = 0; i < curvature.Length; i++)
        {
            curvature[i] = (Math.Sign(atom.Amplitude) * curvature[i]) + (allowance * objective.Terms.Moments[i]);
        }

        return !SymmetricMatrix.IsPositiveDefinite(curvature, objective.Axes);
    }

    /// <summary>Adds atoms, times a factor, to any planes.</summary>
    public void AddTo(Planes planes, List<Atom> atoms, double factor)
    {
        foreach (Atom atom in atoms)
        {
            AddTo(planes, atom, factor);
        }
    }

    public void AddTo(Planes planes, Atom atom, double factor)
    {
        if (carriers == Carriers.None)
        {
            tools.Evaluator.Subtract(planes, atom.Point, -factor * atom.Weight, planes);
            return;
        }

        for (int j = 0; j < back.Length; j++)
        {
            back[j] = -atom.Point[j];
        }

        Planes carrier = carriers.Multiply(objective.Origin.Planes, atom.Carrier, conjugate: false, scratch.Planes);
        planes.Add(tools.Evaluator.Demodulate(carrier, back), factor * atom.Weight);
    }

    /// <summary>Changes to the phase loss, if the vector proves to have been normalised.</summary>
    /// <returns>Whether it did so now.</returns>
    public bool DetectNormalization()
    {
        if (isNormalized || !phaseLoss.Suits(vector.Planes, Sum))
        {
            return false;
        }

        phaseLoss.Load(vector.Planes, Math.Max(Variance, Loss.Negligible * Loss.Negligible * vector.Power));
        isNormalized = true;
        Loss.Evaluate(Sum);
        return true;
    }

    /// <summary>Has each cluster changed in place, and then takes their atoms for the model's.</summary>
    public void Revise(Action<List<List<Atom>>> change)
    {
        List<List<Atom>> clusters = Clusters.Of(Atoms, objective, Jacobian.Unknowns);
        change(clusters);
        Atoms = [.. clusters.SelectMany(cluster => cluster)];
    }
}
