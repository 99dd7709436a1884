using FhrrNative.Kernels;
using FhrrNative.Searching;
using FhrrNative.Status;
using FhrrNative.Terms;

namespace FhrrNative.Sums;

/// <summary>Takes a sum apart: fits its atoms, and judges each as a point. One thread's.</summary>
internal sealed class Separator
{
    // An atom is the peak that a climb from it reaches, if they are within this many RMS radians: a quarter of a lobe.
    private const double SamePoint = 0.45;

    // Two atoms are told apart if some coordinate differs by this many of its standard errors.
    private const double ResolvedErrors = 3;

    // Lower side lobes are told from their source by a fit.
    private const double EntangledSimilarity = 0.5;

    private readonly Searcher searcher;
    private readonly DirectObjective objective;
    private readonly SumModel model;
    private readonly Proposer proposer;
    private readonly Pursuit pursuit;
    private readonly PlaneBuffer even, odd;
    private List<Atom> entangled = [];

    public Separator(Searcher searcher, Carriers carriers, int threads)
    {
        this.searcher = searcher;
        objective = searcher.Plan.Objective;
        model = new(objective, searcher.Tools, carriers);
        pursuit = new(searcher, model, threads);
        proposer = pursuit.Proposer;
        (even, odd) = (new(objective.Terms.Count), new(objective.Terms.Count));
    }

    /// <returns>The strongest points inside the bounds, in order, and what can be said of any others.</returns>
    public (List<Part> Parts, SearchEnd End) Run(in Signal signal, int most)
    {
        model.Start(signal);
        SearchEnd end = pursuit.Run(most);
        Metric noise = NoiseMetric();
        double scale = model.Scale;
        entangled = model.Atoms.FindAll(atom => model.Atoms.Exists(other => IsEntangled(atom, other)));
        var parts = new List<Part>();
        foreach (List<Atom> cluster in Clusters.Of(model.Atoms, objective, model.Jacobian.Unknowns))
        {
            double[][] errors = new Covariance(model, cluster).StandardErrors(objective.Axes, noise);
            parts.AddRange(cluster.Select((atom, i) => Judge(atom, errors[i], cluster, scale)).OfType<Part>());
        }

        return ([.. parts.OrderByDescending(part => part.Weight.Magnitude).Take(most)], end);
    }

    /// <summary>Much weaker atoms may only be making up for an entangled one's misfit.</summary>
    private static bool Taints(Atom entangled, Atom atom) => ReferenceEquals(entangled, atom)
        || (entangled.Carrier == atom.Carrier && Math.Abs(atom.Amplitude) < Math.Abs(entangled.Amplitude) / 2);

    /// <summary>The metric Re(conj(rest) δ)², plus negligible noise for the fit's own error.</summary>
    private Metric NoiseMetric()
    {
        Planes rest = model.Loss.Rest;
        rest.Multiply(0.5, odd.Planes);
        rest.Multiply(odd.Planes, conjugate: true, even.Planes);
        rest.Multiply(odd.Planes, conjugate: false, odd.Planes);
        even.Planes.Add(objective.Origin.Planes, model.Loss.NegligibleEnergy / (2 * objective.Terms.Count));
        return new(even.Planes, odd.Planes);
    }

    /// <summary>Applies the status rules to the vector without the other atoms.</summary>
    /// <returns>Null if the atom is negative, outside the bounds, or no point at all.</returns>
    private Part? Judge(Atom atom, double[] jointErrors, List<Atom> cluster, double scale)
    {
        if (atom.Amplitude < 0 && objective.CommonPhase == CommonPhase.Known)
        {
            return null;
        }

        searcher.Tools.Meter.ThrowIfCancelled();
        double[] point = [.. atom.Point];
        objective.Bounds.Confine(point);
        Signal signal = proposer.Unbind(model.Alone(atom), atom.Carrier, negate: false);
        searcher.Finder.ClimbAround(signal, point, searcher.Peaks);
        Verdict verdict = searcher.Rules.Judge(signal, searcher.Peaks);
        if (verdict.Status == DecodeStatus.NoMatch || !searcher.Peaks.IsKnown(atom.Point, SamePoint))
        {
            return null;
        }

        double[] errors = Errors(signal, jointErrors);
        bool isUnresolved = cluster.Exists(other => !ReferenceEquals(other, atom) && Covers(atom, jointErrors, other));
        if (verdict.Status == DecodeStatus.Ok && entangled.Exists(other => Taints(other, atom)))
        {
            verdict = new(DecodeStatus.Ambiguous, DecodeReason.Alias);
        }

        if (verdict.Status == DecodeStatus.Ok && (isUnresolved || model.IsBlend(atom) || HasRival(atom, signal)))
        {
            verdict = new(DecodeStatus.Ambiguous, DecodeReason.SecondPoint);
        }

        return new(atom.Carrier, point, errors, scale * atom.Weight, verdict);
    }

    /// <summary>The joint errors, or a lone point's if those are larger: they allow for rounding and ripples.</summary>
    private double[] Errors(in Signal alone, double[] joint)
    {
        var errors = new double[objective.Axes];
        searcher.Errors.Write(alone, searcher.Peaks.Best, errors);
        for (int j = 0; j < errors.Length; j++)
        {
            double error = Math.Min(joint[j], 2 * objective.Bounds.Half[j]);
            errors[j] = Math.Max(errors[j], error * objective.Bounds.Unit[j]);
        }

        return errors;
    }

    private bool Covers(Atom atom, double[] errors, Atom other) => other.Carrier == atom.Carrier
        && Enumerable.Range(0, objective.Axes).All(j =>
            Math.Abs(objective.Bounds.Offset(j, atom.Point[j], other.Point[j])) <= ResolvedErrors * errors[j]);

    /// <summary>
    /// Whether two atoms lie on high side lobes of each other. Several such can stand for one point between them.
    /// </summary>
    private bool IsEntangled(Atom atom, Atom other) => searcher.Plan.Status.SideLobes.Coherence > EntangledSimilarity
        && other.Carrier == atom.Carrier
        && !objective.AreWithin(atom.Point, other.Point, SspSpace.LobeInRadians)
        && Math.Abs(searcher.Tools.Evaluator.SimilarityOf(atom.Point, other.Point)) > EntangledSimilarity;

    /// <summary>Whether another carrier explains the atom as well. The atom's own peak heads the list.</summary>
    private bool HasRival(Atom atom, Signal own)
    {
        var noise = new NoiseLevel(searcher.Plan.Status, own);
        double height = searcher.Peaks.Best.Height;
        return atom.Rivals.Exists(rival =>
        {
            Signal signal = proposer.Unbind(model.Alone(atom), rival.Carrier, rival.IsNegative);
            searcher.Finder.ClimbAround(signal, rival.Point, searcher.Peaks);
            return !noise.IsDecisivelyHigher(height, searcher.Peaks.Best.Height * own.Rms / signal.Rms);
        });
    }
}
