using System.Numerics;
using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Terms;

namespace FhrrNative.Sums;

/// <summary>
/// Finds the atoms that stand for a region, a path or a density, and not for points. Such a shape has little energy on
/// the rows that are fast along it, so its atoms cancel one another there. An atom's <i>share</i> is the height of its
/// group's sum at that atom, on those rows, over its own amplitude: about 1 for a point, and 0 in a region.
/// </summary>
internal sealed class Regions(DirectObjective objective, SumModel model)
{
    // Atoms within this many RMS radians are in one group. That is two lobes: further apart, they could not cancel.
    private const double LinkReach = 3.6;

    // A group is spread if its mean share is under this. At 0.3, a tenth of true points on one axis would be.
    private const double SpreadShare = 0.15;

    // A small blob or a tight curve keeps a larger share. Its atoms are many, and so close that most of their
    // amplitudes have this many times a lone point's variance.
    private const double PackedShare = 1.0 / 3, PackedOverlap = 20;
    private const int FewestPacked = 5;

    // A filter leaves few fast rows to cancel on, so there the share is ignored, and this factor is enough.
    private const double BlurredOverlap = 4;

    // A group's strongest atom is a point on top of the others if its share is this near to 1.
    private const double PointTolerance = 0.25;

    // Atoms that go unreported cancel the others if they have this many times the energy of the group's sum.
    private const double CancellingEnergy = 2;

    // A row is fast if its squared phase is over this share of the mean, as half of a uniform basis's are.
    private const double FastPhase = 0.75;

    // A lone atom is slow if the fast rows lack this share of its amplitude, by this many standard deviations.
    private const double SlowShare = 0.4, SlowDeviations = 2;

    // A point on a region moves by up to this many RMS radians, times the weight around it over its own.
    private const double Pull = 0.3;

    // The direction of a shape, and the weights of its parts, need only be rough.
    private const int PowerIterations = 12, WeighingSweeps = 4;

    private readonly PlaneBuffer sum = new(objective.Terms.Count), scratch = new(objective.Terms.Count);
    private readonly PlaneBuffer fastRows = FastInAnyDirection(objective);

    // Of the model that was searched last.
    private double blur = 1;

    private double Reach => LinkReach * Math.Max(blur, 1);

    /// <returns>Each spread atom, with an amplitude that rests on no atom that goes unreported. It may be 0.</returns>
    public Dictionary<Atom, double> Find()
    {
        blur = model.Blur;
        var spread = new Dictionary<Atom, double>(ReferenceEqualityComparer.Instance);
        foreach (List<Atom> group in Groups())
        {
            KeepSpreadAtoms(group);
            Weigh(group, spread);
        }

        return spread;
    }

    /// <summary>
    /// Whether an atom owes most of its amplitude to the slow rows. A large region is never fitted in full, so its
    /// atoms may be too far apart to cancel, as may those in a density's tails. Near a shape, any doubt counts.
    /// </summary>
    public bool IsSlow(Atom atom, Dictionary<Atom, double> spread)
    {
        bool isNearShape = spread.Keys.Any(other => model.AreWithin(atom, other, 2 * Reach));
        double deviations = isNearShape ? -SlowDeviations : SlowDeviations;
        model.Loss.Metric.Even.Multiply(fastRows.Planes, conjugate: false, scratch.Planes);
        double stiffness = scratch.Planes.Dot(fastRows.Planes);
        model.Loss.Rest.Multiply(fastRows.Planes, conjugate: false, scratch.Planes);
        double lack = -Math.Sign(atom.Amplitude) * Along(atom, scratch.Planes);
        double deviation = Math.Sqrt(scratch.Planes.Dot(scratch.Planes) * model.Evidence.CopiesPerTerm / 2);
        return lack > (SlowShare * Math.Abs(atom.Amplitude) * stiffness) + (deviations * deviation);
    }

    /// <summary>
    /// How far the spread atoms around a point may have moved it, in RMS radians: it takes up some of their shape.
    /// </summary>
    public double PullOn(Atom point, Dictionary<Atom, double> spread) => Pull / Math.Abs(point.Amplitude)
        * spread.Where(each => model.AreWithin(point, each.Key, Reach)).Sum(each => Math.Abs(each.Value));

    /// <summary>1 for the rows that are fast in any direction, and 0 for the others.</summary>
    private static PlaneBuffer FastInAnyDirection(DirectObjective objective)
    {
        var marks = new PlaneBuffer(objective.Terms.Count);
        var row = new double[objective.Axes];
        for (int k = 0; k < objective.Terms.Count; k++)
        {
            objective.Phases.CopyRow(k, row);
            bool isFast = SymmetricMatrix.Quadratic(objective.Terms.Inverse, row) > FastPhase * objective.Axes;
            marks.Planes.Real[k] = isFast ? 1 : 0;
        }

        return marks;
    }

    /// <summary>The atoms in groups of near neighbours, each with its strongest first.</summary>
    private IEnumerable<List<Atom>> Groups() => Clusters.Linked(model.Atoms, objective, Reach)
        .Select(group => group.OrderByDescending(atom => Math.Abs(atom.Amplitude)).ToList());

    /// <summary>Takes the points out of a group, strongest first, and leaves the sum of the others in place.</summary>
    private void KeepSpreadAtoms(List<Atom> group)
    {
        while (group.Count > 2 || (group.Count == 2 && !group.TrueForAll(model.IsReportable)))
        {
            sum.Planes.Clear();
            model.AddTo(sum.Planes, group, 1);
            double[] shares = [.. group.Select(atom => ShareOf(atom, group))];
            if (IsCancelled(group) || IsSpread(group, shares))
            {
                return;
            }

            if (Math.Abs(shares[0] - 1) > PointTolerance)
            {
                break;
            }

            group.RemoveAt(0);
        }

        group.Clear();
    }

    private bool IsCancelled(List<Atom> group)
    {
        scratch.Planes.Clear();
        model.AddTo(scratch.Planes, group.FindAll(atom => !model.IsReportable(atom)), 1);
        return scratch.Planes.Dot(scratch.Planes) > CancellingEnergy * sum.Planes.Dot(sum.Planes);
    }

    private bool IsSpread(List<Atom> group, double[] shares)
    {
        // Two points a lobe and a third apart cancel on the fast rows too.
        if (group is [Atom first, Atom second] && first.Amplitude * second.Amplitude > 0)
        {
            return false;
        }

        double[] energies = [.. group.Select(atom => atom.Amplitude * atom.Amplitude)];
        double share = SymmetricMatrix.Dot(shares, energies) / energies.Sum();
        return share < SpreadShare
            || (share < PackedShare && IsPacked(group, PackedOverlap))
            || (model.Filter is not null && IsPacked(group, BlurredOverlap));
    }

    private bool IsPacked(List<Atom> group, double overlap)
    {
        if (group.Count is < FewestPacked or > Clusters.Largest)
        {
            return group.Count > Clusters.Largest;
        }

        var covariance = new Covariance(model, group);
        int overlapping = Enumerable.Range(0, group.Count).Count(atom => covariance.Overlap(atom) > overlap);
        return 2 * overlapping > group.Count;
    }

    private double ShareOf(Atom atom, List<Atom> group)
    {
        double strength = MarkFastRows(DirectionAt(atom, group), scratch.Planes);
        sum.Planes.Multiply(scratch.Planes, conjugate: false, scratch.Planes);
        return Along(atom, scratch.Planes) / strength / atom.Amplitude;
    }

    /// <summary>The first principal axis of the offsets to an atom's neighbours, by power iteration.</summary>
    private double[] DirectionAt(Atom atom, List<Atom> group)
    {
        var scatter = new double[SymmetricMatrix.Length(objective.Axes)];
        var offset = new double[objective.Axes];
        double[] direction = [1, .. offset[1..]];
        foreach (Atom other in Enumerable.Reverse(group))
        {
            if (!ReferenceEquals(other, atom) && model.AreWithin(atom, other, Reach))
            {
                for (int j = 0; j < offset.Length; j++)
                {
                    direction[j] = offset[j] = objective.Bounds.Offset(j, atom.Point[j], other.Point[j]);
                }

                SymmetricMatrix.AddOuterProduct(scatter, offset, Math.Abs(other.Amplitude));
            }
        }

        for (int i = 0; i < PowerIterations && SymmetricMatrix.Quadratic(scatter, direction) > 0; i++)
        {
            SymmetricMatrix.Multiply(scatter, direction, offset);
            SymmetricMatrix.Scale(offset, 1 / Math.Sqrt(SymmetricMatrix.Dot(offset, offset)), direction);
        }

        return direction;
    }

    /// <summary>Writes the strengths of the rows that are fast in a direction, and 0 for the others.</summary>
    /// <returns>Their total.</returns>
    private double MarkFastRows(double[] direction, Planes marks)
    {
        marks.Clear();
        Span<Vector<float>> phases = marks.Real.AsVectors();
        for (int j = 0; j < direction.Length; j++)
        {
            Span<Vector<float>> column = objective.Terms.Axis(j).AsVectors();
            for (int i = 0; i < phases.Length; i++)
            {
                phases[i] += column[i] * (float)direction[j];
            }
        }

        double meanSquare = SymmetricMatrix.Quadratic(objective.Terms.Moments, direction) / (blur * blur);
        Span<Vector<float>> strengths = model.Strengths.Real.AsVectors();
        Vector<float> least = new((float)(FastPhase * meanSquare)), total = default;
        for (int i = 0; i < phases.Length; i++)
        {
            Vector<int> isFast = Vector.GreaterThan(phases[i] * phases[i], least);
            phases[i] = Vector.ConditionalSelect(isFast, strengths[i], default);
            total += phases[i];
        }

        return Vector.Sum(total);
    }

    /// <summary>Σ Re(conj(the atom's encoding) × values)</summary>
    private double Along(Atom atom, Planes values)
    {
        Span<double> products = stackalloc double[model.Jacobian.Unknowns];
        model.Jacobian.Project([atom], values, products);
        return products[0];
    }

    /// <summary>Fits the reportable atoms alone to the group's sum, by least squares with no change of sign.</summary>
    private void Weigh(List<Atom> group, Dictionary<Atom, double> amplitudes)
    {
        group.ForEach(atom => amplitudes[atom] = 0);
        for (int sweep = 0; sweep < WeighingSweeps; sweep++)
        {
            foreach (Atom atom in group.Where(model.IsReportable))
            {
                double before = amplitudes[atom], best = before + (Along(atom, sum.Planes) / objective.Terms.Count);
                amplitudes[atom] = best * atom.Amplitude > 0 ? best : 0;
                model.AddTo(sum.Planes, atom with { Amplitude = amplitudes[atom] - before }, -1);
            }
        }
    }
}
