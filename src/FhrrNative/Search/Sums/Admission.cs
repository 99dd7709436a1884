using System.Numerics;
using System.Runtime.InteropServices;
using FhrrNative.Climbing;
using FhrrNative.Kernels;
using FhrrNative.Searching;
using FhrrNative.Terms;

namespace FhrrNative.Sums;

/// <summary>
/// Matching pursuit over one round's candidates: climbs each on what the ones before it have left, and makes it an
/// atom if it is still there.
/// </summary>
internal sealed class Admission(SearchWorkspace workspace, Proposer proposer, SumModel model, SumBudget budget)
{
    // Climbs that end this many RMS radians apart reached different peaks.
    private const double DistinctPeaks = 0.5;

    // Enough candidates to tell what share of them are peaks.
    private const int CountedTogether = 32;

    // A candidate is a rival of an atom if their vectors are more similar than this.
    private const double RivalSimilarity = 0.5;

    private readonly DirectObjective objective = workspace.Plan.Objective;
    private readonly Evaluator evaluator = workspace.Tools.Evaluator;
    private readonly PlaneBuffer alone = new(workspace.Plan.Objective.Terms.Count);

    /// <summary>Adds the candidates whose similarity to the rest passes a level, up to a number.</summary>
    /// <returns>How many it added.</returns>
    public int Run(List<Candidate> candidates, double level, int most)
    {
        int first = model.Atoms.Count;
        double listedRms = evaluator.Measure(model.Loss.Rest).Rms, rms = listedRms;
        double least = Math.Sqrt(model.Loss.NegligibleEnergy / objective.Terms.Count);
        foreach (Candidate candidate in candidates)
        {
            double needed = Math.Max(level, least / rms);
            bool isFull = model.Atoms.Count - first >= most || (budget.IsSpent && model.Atoms.Count > 0);
            if (isFull || candidate.Similarity * listedRms < needed * rms)
            {
                break;
            }

            bool isStillThere = TryClimb(candidate, needed, out Signal signal);
            if (!isStillThere)
            {
                NoteRival(candidate, first);
                continue;
            }

            least = Math.Max(least, proposer.ShareOfHighest * workspace.Peaks.Best.Height / signal.Rms * rms);
            Add(candidate, signal);
            rms = evaluator.Measure(model.Loss.Rest).Rms;
        }

        return model.Atoms.Count - first;
    }

    /// <summary>Adds a candidate's peak, however low it is.</summary>
    public void Force(Candidate candidate)
    {
        Signal signal = proposer.Unbind(model.Loss.Rest, candidate.Carrier, candidate.IsNegative);
        workspace.Peaks.Clear();
        workspace.Finder.Climb(signal, candidate.Point, workspace.Peaks);
        Peak peak = workspace.Peaks.Best;
        model.Add(new(candidate.Carrier, [.. peak.Point], Amplitude: 0, PhasorAt(signal, peak)));
    }

    /// <summary>
    /// Moves each atom to any of its side lobes that is higher without the other atoms, whose own side lobes may have
    /// lifted the wrong one.
    /// </summary>
    /// <returns>Whether any moved.</returns>
    public bool Relocate()
    {
        bool moved = false;
        foreach (Atom atom in model.Atoms.ToArray().TakeWhile(_ => !budget.IsSpent))
        {
            if (BestOtherPlace(atom) is { } place && place.Gain > model.DecisiveGain)
            {
                model.Remove(atom);
                model.Add(place.Moved);
                moved = true;
            }
        }

        return moved;
    }

    /// <summary>Looks for the highest other peak of the vector without the other atoms.</summary>
    /// <returns>The atom there and what the cost would fall by, or null if no peak comes near.</returns>
    public (Atom Moved, double Gain)? BestOtherPlace(Atom atom)
    {
        PeakList peaks = workspace.Peaks;
        bool isNegative = atom.Amplitude < 0;
        Signal signal = proposer.Unbind(model.Matched(atom), atom.Carrier, isNegative);
        double own = evaluator.HeightAt(signal.Planes, [.. atom.Point]);
        if (workspace.Plan.CanScanCompletely && workspace.Plan.Rungs.Length == 0)
        {
            workspace.Search.Run(signal, peaks, out _);
        }
        else
        {
            workspace.Finder.ClimbAround(signal, atom.Point, peaks);
        }

        Peak? other = Enumerable.Range(0, peaks.Count).Select(rank => peaks[rank])
            .FirstOrDefault(peak => !objective.AreWithin(peak.Point, atom.Point, DistinctPeaks));
        if (other is not { Height: > 0 })
        {
            return null;
        }

        Atom moved = atom with { Point = [.. other.Point], Phasor = PhasorAt(signal, other) };
        return (moved, ((other.Height * other.Height) - (own * own)) * model.Stiffness);
    }

    /// <summary>Whether this many distinct peaks of the rest pass a similarity.</summary>
    public bool HasPeaks(List<Candidate> candidates, double level, int wanted)
    {
        var peaks = new Dictionary<int, List<double[]>>();
        bool IsNew(Candidate candidate)
        {
            List<double[]> known = CollectionsMarshal.GetValueRefOrAddDefault(peaks, candidate.Carrier, out _) ??= [];
            bool IsKnown(double[] point) => known.Exists(other => objective.AreWithin(point, other, DistinctPeaks));
            if (IsKnown(candidate.Point))
            {
                return false;
            }

            bool passes = TryClimb(candidate, level, out _);
            if (!passes || IsKnown(workspace.Peaks.Best.Point))
            {
                return false;
            }

            known.Add([.. workspace.Peaks.Best.Point]);
            return true;
        }

        // Later candidates are lower, so no more of them will count than of the last batch.
        candidates = candidates.FindAll(candidate => candidate.Similarity > level);
        int left = candidates.Count;
        double share = 1;
        bool MayHaveEnough(Candidate[] batch) => share * left >= wanted && !budget.IsSpent;
        foreach (Candidate[] batch in candidates.Chunk(CountedTogether).TakeWhile(MayHaveEnough))
        {
            int found = batch.Count(IsNew);
            (wanted, left, share) = (wanted - found, left - batch.Length, (found + 1.0) / batch.Length);
            if (wanted <= 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <returns>Whether the candidate's peak, which is left in the list, passes a similarity.</returns>
    private bool TryClimb(Candidate candidate, double level, out Signal signal)
    {
        budget.Tick();
        signal = proposer.Unbind(model.Loss.Rest, candidate.Carrier, candidate.IsNegative);
        workspace.Peaks.Clear();
        double least = level * signal.Rms;
        return workspace.Finder.Climb(signal, candidate.Point, workspace.Peaks, least)?.Height > least;
    }

    private void Add(Candidate candidate, in Signal signal)
    {
        // A point outside the bounds is fitted too, or its side lobes would pass for points.
        Peak peak = workspace.Rules.Judge(signal, workspace.Peaks).Source ?? workspace.Peaks.Best;
        model.Add(new(candidate.Carrier, [.. peak.Point], Amplitude: 0, PhasorAt(signal, peak)));
    }

    /// <summary>An atom's sign is in its amplitude.</summary>
    private Complex PhasorAt(in Signal signal, Peak peak) =>
        objective.CommonPhase == CommonPhase.Any ? evaluator.PhasorAt(signal.Planes, peak.Point) : 1;

    /// <summary>Tells the atom that took a candidate's peak away, if that has another carrier.</summary>
    private void NoteRival(Candidate candidate, int firstNew)
    {
        foreach (Atom atom in model.Atoms.Skip(firstNew).Where(atom => atom.Carrier != candidate.Carrier))
        {
            alone.Planes.Clear();
            model.AddTo(alone.Planes, atom, 1);
            Signal seen = proposer.Unbind(alone.Planes, candidate.Carrier, candidate.IsNegative);
            if (evaluator.HeightAt(seen.Planes, [.. candidate.Point]) > RivalSimilarity * seen.Rms)
            {
                atom.Rivals.Add(candidate);
            }
        }
    }
}
