using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Scanning;
using FhrrNative.Status;
using FhrrNative.Terms;

namespace FhrrNative.Sums;

/// <summary>The atoms that one vector is thought to hold, their sum S, and how well that fits. One thread's.</summary>
internal sealed class SumModel
{
    // Noise flattens a lone point's peak, in its flattest direction, by this many standard deviations plus √d about
    // once in 1,000 times.
    private const double FlatDeviations = 2.2;

    // Where the atoms have their strength in a smaller share of the terms, their side lobes are not the basis's.
    private const double LeastEvenness = 0.9;

    // The atoms share a filter's gain. Under this many σ² for each, it neither flattens them nor adds others.
    private const double HarmfulGain = 8;

    // Costs within this share of the vector's energy are equal, to the accuracy of a climb.
    private const double EqualCost = 1e-4;

    private readonly DirectObjective objective;
    private readonly ObjectiveTools tools;
    private readonly Carriers carriers;
    private readonly FilterFit filters;
    private readonly Lazy<FilterUncertainty> uncertainty;
    private readonly SquaredError squaredError;
    private readonly PhaseLoss phaseLoss;
    private readonly PlaneBuffer sum, scratch, alone;
    private readonly double[] back;
    private bool isNormalized;

    public SumModel(StatusPlan plan, ObjectiveTools tools, Carriers carriers)
    {
        objective = plan.Objective;
        this.tools = tools;
        this.carriers = carriers;
        int terms = objective.Terms.Count;
        Evidence = new(plan, carriers, tools.Meter);
        Jacobian = new(objective, tools.Evaluator, carriers);
        Test = new(plan, Jacobian.Unknowns, carriers.Count);
        filters = new(objective, tools.Meter);
        uncertainty = new(() => new(terms, Evidence, Jacobian, filters), LazyThreadSafetyMode.None);
        squaredError = new(objective, Evidence, filters);
        phaseLoss = new(terms, Evidence, tools.Meter);
        (sum, scratch, alone) = (new(terms), new(terms), new(terms));
        back = new double[objective.Axes];
    }

    public Evidence Evidence { get; }

    public Jacobian Jacobian { get; }

    public ModelTest Test { get; }

    public Carriers Carriers => carriers;

    public Loss Loss => isNormalized ? phaseLoss : squaredError;

    public List<Atom> Atoms { get; private set; } = [];

    /// <summary>Without the filter.</summary>
    public Planes Sum => sum.Planes;

    /// <summary>Null if the gain is flat.</summary>
    public Filter? Filter => squaredError.Filter;

    /// <summary>How many times over a refit may cut a filter's bands, or null if it leaves the filter alone.</summary>
    public int? FilterCuts { get; set; }

    public bool FitsFilter => FilterCuts is not null;

    /// <summary>Whether gaps or a filter give the atoms side lobes of their own.</summary>
    public bool IsUneven => squaredError.Evenness < LeastEvenness;

    /// <inheritdoc cref="SquaredError.IsRestFiltered"/>
    public bool IsRestFiltered => squaredError.IsRestFiltered;

    /// <summary>W g²: each term's share of an atom's energy, times the number of terms.</summary>
    public Planes Strengths => squaredError.Metric.Even;

    /// <summary>How many times wider than the basis's an atom's lobe is, with the gaps and the filter.</summary>
    public double Blur
    {
        get
        {
            if (!IsUneven)
            {
                return 1;
            }

            Array.Clear(back);
            ObjectiveSums sums = tools.Evaluator.EvaluateRealPart(Strengths, back, curvature: true);
            double meanSquare = SymmetricMatrix.TraceOfProduct(objective.Terms.Inverse, sums.Curvature, objective.Axes);
            return Math.Sqrt(objective.Axes * sums.Value / meanSquare);
        }
    }

    public int Unknowns => Atoms.Count * Jacobian.Unknowns;

    /// <summary>What the cost falls by for a lone atom of amplitude 1.</summary>
    public double Stiffness => isNormalized ? Loss.Freedom / 2 : objective.Terms.Count;

    public double RestRms => tools.Evaluator.Measure(Loss.Rest).Rms;

    /// <summary>Whether the rest is too small to hold a point.</summary>
    public bool IsComplete => tools.Evaluator.Energy(Loss.Rest) <= Loss.NegligibleEnergy;

    /// <summary>The variance σ² of the noise, allowing for the freedom that the atoms have used.</summary>
    public double Variance => Loss.Variance * Inflation(Unknowns);

    /// <summary>The similarity to the rest that a first atom needs. Gaps lower that of every peak.</summary>
    public double Threshold =>
        Test.Threshold(Evidence.Freedom) * Math.Sqrt((double)Evidence.Present / objective.Terms.Count);

    /// <summary>What noise lets the last atom lower the cost by, at the false-alarm rate.</summary>
    public double GainOfNoise
    {
        get
        {
            double left = Math.Max(Loss.Freedom - Unknowns, 1), threshold = Test.Threshold(left + Jacobian.Unknowns);
            return Gain(threshold, left);
        }
    }

    /// <summary>One model is decisively more likely than another of its size if it costs this much less.</summary>
    public double DecisiveGain => Math.Max(2 * NoiseLevel.DecisiveLogOdds * Variance, EqualCost * Loss.Energy);

    /// <summary>The factor by which S fits the vector best. A phase loss ignores the vector's scale.</summary>
    public double Scale
    {
        get
        {
            if (!isNormalized)
            {
                return 1;
            }

            Sum.Multiply(Evidence.Weights, conjugate: false, scratch.Planes);
            return scratch.Planes.Dot(Evidence.Values) / scratch.Planes.Dot(Sum);
        }
    }

    /// <summary>Starts on the evidence, with no atoms.</summary>
    public void Start()
    {
        squaredError.Load();
        (isNormalized, FilterCuts) = (false, null);
        SetAtoms([]);
    }

    public Snapshot Save() => isNormalized
        ? new([.. Atoms], null, Loss.Variance, Loss.Misfit, Loss.Freedom)
        : new([.. Atoms], Filter, null, Loss.Misfit, Evidence.Freedom);

    public void Restore(Snapshot snapshot)
    {
        if (!ReferenceEquals(snapshot.Filter, Filter))
        {
            squaredError.SetFilter(snapshot.Filter);
        }

        isNormalized = snapshot.PhaseVariance is not null;
        if (snapshot.PhaseVariance is double variance)
        {
            phaseLoss.Load(variance);
        }

        SetAtoms(snapshot.Atoms);
    }

    /// <summary>Whether the rest has a trend with speed that a filter would explain, and that could mislead.</summary>
    public bool ShowsFilter()
    {
        if (isNormalized || Atoms.Count == 0 || IsComplete)
        {
            return false;
        }

        double strongest = Atoms.Max(atom => atom.Amplitude * atom.Amplitude);
        double sharers = Atoms.Sum(atom => atom.Amplitude * atom.Amplitude) / strongest;
        return filters.Run(Evidence, Sum, Unknowns, cuts: int.MaxValue).Gain > HarmfulGain * sharers;
    }

    public void RefitFilter()
    {
        if (Atoms.Count == 0 || FilterCuts is not int cuts)
        {
            return;
        }

        double factor = squaredError.SetFilter(filters.Run(Evidence, Sum, Unknowns, cuts).Filter);
        Atoms = Atoms.ConvertAll(atom => atom with { Amplitude = factor * atom.Amplitude });
        Sum.Multiply(factor, Sum);
        Loss.Evaluate(Sum);
    }

    /// <summary>Takes from some atoms' Jᵀ·metric·J what is lost by not knowing the filter.</summary>
    public void AllowForFilter(Span<double> gram, Atom[] atoms) => uncertainty.Value.Reduce(gram, atoms, Filter!, Sum);

    /// <returns>The rest as a model with no filter would see it. It lasts until the next call.</returns>
    public Planes UnfilteredRest()
    {
        squaredError.WriteUnfilteredRest(Sum, alone.Planes);
        return alone.Planes;
    }

    /// <summary>What the cost falls by for an atom with this similarity to the rest.</summary>
    public double GainAt(double similarity) => Gain(similarity, 2.0 * Evidence.DistinctRows);

    /// <summary>Whether an atom is inside the bounds and, if signs matter, positive.</summary>
    public bool IsReportable(Atom atom) => HasReportableSign(atom.Amplitude) && objective.Bounds.Contains(atom.Point);

    public bool HasReportableSign(double amplitude) =>
        amplitude > 0 || (amplitude < 0 && objective.CommonPhase != CommonPhase.Known);

    /// <summary>Whether two atoms have one carrier, and are within this many RMS radians of each other.</summary>
    public bool AreWithin(Atom a, Atom b, double radians) =>
        a.Carrier == b.Carrier && objective.SquaredDistance(a.Point, b.Point) < radians * radians;

    public List<List<Atom>> FindClusters() => Clusters.Of(Atoms, objective, Jacobian.Unknowns);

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

    /// <returns>The same as a matched filter sees it: with the side lobes that gaps and a filter give.</returns>
    public Planes Matched(Atom atom)
    {
        alone.Planes.Clear();
        AddTo(alone.Planes, atom, 1);
        alone.Planes.Multiply(Strengths, conjugate: false, alone.Planes);
        alone.Planes.Add(Loss.Rest, 1);
        return alone.Planes;
    }

    /// <summary>
    /// Whether the atom's peak is flatter than a point's. Two points too close to separate give that: each s from the
    /// atom, they lower its curvature by (kurtosis − 1) s² / 2 of itself.
    /// </summary>
    public bool IsBlend(Atom atom)
    {
        double energy = Math.Max(tools.Evaluator.Energy(Loss.Rest), Loss.NegligibleEnergy) * Inflation(Unknowns);
        double deviation = Math.Sqrt((objective.Kurtosis - 1) * energy * Evidence.CopiesPerTerm / 2);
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
        // A filter makes the moduli stray from the sum's too.
        if (isNormalized || FitsFilter || Filter is not null || !phaseLoss.Suits(Sum))
        {
            return false;
        }

        phaseLoss.Load(Math.Max(Variance, 2 * Loss.NegligibleEnergy / Evidence.Freedom));
        isNormalized = true;
        Loss.Evaluate(Sum);
        return true;
    }

    /// <summary>Has each cluster changed in place, and then takes their atoms for the model's.</summary>
    public void Revise(Action<List<List<Atom>>> change)
    {
        List<List<Atom>> clusters = FindClusters();
        change(clusters);
        Atoms = [.. clusters.SelectMany(cluster => cluster)];
    }

    /// <summary>u²σ², where u is a similarity to a rest of this freedom, in standard deviations.</summary>
    private double Gain(double similarity, double freedom)
    {
        double squared = similarity * similarity;
        return Math.Max(freedom * squared / (1 - squared) * Variance, Loss.NegligibleEnergy);
    }

    private void SetAtoms(Atom[] atoms)
    {
        Atoms = [.. atoms];
        Sum.Clear();
        AddTo(Sum, Atoms, 1);
        Loss.Evaluate(Sum);
    }
}
