using FhrrNative.Kernels;
using FhrrNative.Searching;
using FhrrNative.Status;
using FhrrNative.Terms;

namespace FhrrNative.Sums;

/// <summary>Gives the atoms of a fitted model their statuses and standard errors. One thread's.</summary>
internal sealed class PartRules(
    SearchWorkspace workspace, Proposer proposer, Admission admission, SumModel model, Regions regions)
{
    // An atom is the peak that a climb from it reaches, if they are within this many RMS radians: a quarter of a lobe.
    private const double SamePoint = 0.45;

    // Two atoms are told apart if some coordinate differs by this many of its standard errors.
    private const double ResolvedErrors = 3;

    // With side lobes this high, several atoms on one another's lobes can stand for a point that is not among them.
    private const double TangledCoherence = 0.7;

    // That takes this many atoms, whose variances the others inflate by this factor.
    private const int FewestTangled = 5;
    private const double TangledOverlap = 1.2;

    private readonly DirectObjective objective = workspace.Plan.Objective;
    private readonly PlaneBuffer even = new(workspace.Plan.Objective.Terms.Count);
    private readonly PlaneBuffer odd = new(workspace.Plan.Objective.Terms.Count);

    /// <returns>Up to a number of points inside the bounds, strongest first.</returns>
    public List<Part> Strongest(int most)
    {
        Metric noise = NoiseMetric();
        double scale = model.Scale;
        Dictionary<Atom, double> spread = regions.Find();
        double AmplitudeOf(Atom atom) => spread.GetValueOrDefault(atom, atom.Amplitude);
        var members = new List<Member>();
        foreach (List<Atom> cluster in model.FindClusters())
        {
            var fit = new Lazy<ClusterFit>(() => Analyze(cluster, noise), LazyThreadSafetyMode.None);
            members.AddRange(cluster.Select((atom, index) => new Member(atom, AmplitudeOf(atom), index, fit)));
        }

        return
        [
            .. members.Where(member => model.HasReportableSign(member.Amplitude))
                .OrderByDescending(member => Math.Abs(member.Amplitude))
                .Select(member => Judge(member, spread, scale))
                .Where(part => part.Verdict.Status != DecodeStatus.NoMatch)
                .Take(most),
        ];
    }

    /// <summary>The metric Re(conj(rest) δ)², plus negligible noise for the fit's own error.</summary>
    private Metric NoiseMetric()
    {
        // Terms that hold one value have one error, which counts as often as they do.
        Planes rest = model.Loss.Rest;
        rest.Multiply(0.5, odd.Planes);
        odd.Planes.Multiply(model.Evidence.Copies, conjugate: false, odd.Planes);
        rest.Multiply(odd.Planes, conjugate: true, even.Planes);
        rest.Multiply(odd.Planes, conjugate: false, odd.Planes);
        even.Planes.Add(objective.Origin.Planes, model.Loss.NegligibleEnergy / (2 * objective.Terms.Count));
        return new(even.Planes, odd.Planes);
    }

    private ClusterFit Analyze(List<Atom> cluster, in Metric noise)
    {
        var covariance = new Covariance(model, cluster);
        double[][] errors = covariance.StandardErrors(objective.Axes, noise);
        bool hasHighLobes = workspace.Plan.Status.SideLobes.Coherence > TangledCoherence;
        bool[] overlaps = [.. cluster.Select((_, atom) => hasHighLobes && covariance.Overlap(atom) > TangledOverlap)];
        return new(cluster, errors, overlaps.Count(each => each) >= FewestTangled ? overlaps : new bool[cluster.Count]);
    }

    private Part Judge(Member member, Dictionary<Atom, double> spread, double scale)
    {
        workspace.Tools.Meter.ThrowIfCancelled();
        Atom atom = member.Atom;
        double[] point = [.. atom.Point];
        objective.Bounds.Confine(point);
        Signal alone = proposer.Unbind(model.Alone(atom), atom.Carrier, negate: false);
        workspace.Finder.ClimbAround(alone, point, workspace.Peaks);
        double[] errors = Errors(alone, member.JointErrors, regions.PullOn(atom, spread));
        bool isSpread = spread.ContainsKey(atom) || (model.IsReportable(atom) && regions.IsSlow(atom, spread));
        Verdict verdict = isSpread ? Ambiguous(DecodeReason.Spread) : JudgeAsPoint(member, alone);
        return new(atom.Carrier, point, errors, scale * member.Amplitude * atom.Phasor, verdict);
    }

    private static Verdict Ambiguous(DecodeReason reason) => new(DecodeStatus.Ambiguous, reason);

    /// <summary>Applies the status rules to the vector without the other atoms, whose peaks are in the list.</summary>
    /// <returns>No match if the atom is outside the bounds, or no point at all.</returns>
    private Verdict JudgeAsPoint(Member member, in Signal alone)
    {
        Atom atom = member.Atom;
        Verdict verdict = workspace.Peaks.IsKnown(atom.Point, SamePoint)
            ? workspace.Rules.Judge(alone, workspace.Peaks)
            : Verdict.NoMatch(DecodeReason.OutsideBounds);
        if (verdict.Status != DecodeStatus.Ok)
        {
            return verdict;
        }

        if (IsUnresolved(member) || model.IsBlend(atom) || HasRival(atom, alone))
        {
            return Ambiguous(DecodeReason.SecondPoint);
        }

        return member.Fit.Value.IsTangled[member.Index] || HasAlias(atom) ? Ambiguous(DecodeReason.Alias) : verdict;
    }

    /// <summary>The joint errors, or an unfiltered lone point's if larger: they allow for rounding.</summary>
    private double[] Errors(in Signal alone, double[] joint, double pull)
    {
        var errors = new double[objective.Axes];
        if (model.Filter is null)
        {
            workspace.Errors.Write(alone, workspace.Peaks.Best, errors);
        }

        for (int j = 0; j < errors.Length; j++)
        {
            double error = Math.Min(double.Hypot(joint[j], pull), 2 * objective.Bounds.Half[j]);
            errors[j] = Math.Max(errors[j], error * objective.Bounds.Unit[j]);
        }

        return errors;
    }

    /// <summary>Whether another atom lies within its errors.</summary>
    private bool IsUnresolved(Member member)
    {
        (Atom atom, double[] errors) = (member.Atom, member.JointErrors);
        bool IsCovered(Atom other) => Enumerable.Range(0, objective.Axes).All(j =>
            Math.Abs(objective.Bounds.Offset(j, atom.Point[j], other.Point[j])) <= ResolvedErrors * errors[j]);
        return member.Fit.Value.Atoms.Exists(other =>
            !ReferenceEquals(other, atom) && other.Carrier == atom.Carrier && IsCovered(other));
    }

    /// <summary>Whether another carrier explains the atom as well. The atom's own peak heads the list.</summary>
    private bool HasRival(Atom atom, Signal own)
    {
        var noise = new NoiseLevel(workspace.Plan.Status, own);
        double height = workspace.Peaks.Best.Height;
        return atom.Rivals.Exists(rival =>
        {
            Signal signal = proposer.Unbind(model.Alone(atom), rival.Carrier, rival.IsNegative);
            workspace.Finder.ClimbAround(signal, rival.Point, workspace.Peaks);
            return !noise.IsDecisivelyHigher(height, workspace.Peaks.Best.Height * own.Rms / signal.Rms);
        });
    }

    /// <summary>Whether gaps or a filter leave another place that fits as well. The survey cannot know of it.</summary>
    private bool HasAlias(Atom atom) =>
        model.IsUneven && admission.BestOtherPlace(atom) is { } place && place.Gain > -model.DecisiveGain;

    /// <summary>The atoms of a cluster, with each one's standard errors and whether it is in a tangle.</summary>
    private sealed record ClusterFit(List<Atom> Atoms, double[][] Errors, bool[] IsTangled);

    /// <summary>An atom, the amplitude to report, and its place in a cluster that is analysed on demand.</summary>
    private sealed record Member(Atom Atom, double Amplitude, int Index, Lazy<ClusterFit> Fit)
    {
        public double[] JointErrors => Fit.Value.Errors[Index];
    }
}
