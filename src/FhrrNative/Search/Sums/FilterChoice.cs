using FhrrNative.Searching;

namespace FhrrNative.Sums;

/// <summary>
/// Runs the pursuit without a filter. If the rest then shows one, it runs it with a filter too, and keeps the better
/// model.
/// </summary>
internal sealed class FilterChoice(SumModel model, Pursuit pursuit, Regions regions)
{
    // A filter can pass for this many more points: two beside a third, or a ring around one.
    private const int FilterAtoms = 4;

    // A filter's side lobe seldom has this share of its point's height, this many RMS radians (1.5 lobes) from it.
    private const double ClearShare = 0.6, ClearReach = 2.7;

    // A filter that passes only a few terms can fit anything, so the unknowns may use only this share of those.
    private const double MostOfPassed = 0.5;

    // A stiff filter has two bands.
    private const int StiffCuts = 1;

    /// <summary>Fits the model to its evidence.</summary>
    /// <returns>What can be said of further points.</returns>
    public SearchEnd Run(int parts)
    {
        model.Start();
        pursuit.Run(new(parts, StopsAt: model.ShowsFilter));
        bool showedFilter = pursuit.WasStopped;
        bool wasClosePair = showedFilter && TryOneMorePoint(parts);
        if (wasClosePair)
        {
            pursuit.Run(new(parts, StopsAt: model.ShowsFilter));
            showedFilter = pursuit.WasStopped;
        }

        Snapshot plain = model.Save();
        if (!showedFilter && !AnyAlternativeShowsFilter())
        {
            return pursuit.End;
        }

        Snapshot? filtered = FitFiltered(parts);
        SearchEnd filteredEnd = pursuit.End;
        if (filtered is { Filter: null })
        {
            // The trend came from points that had not been found.
            bool isNormalized = model.DetectNormalization();
            if (isNormalized)
            {
                pursuit.Run(new(parts));
            }

            return pursuit.End;
        }

        // If the filter leaves only white noise, further atoms could only imitate it.
        bool isWhole = filtered is not null && !model.IsRestFiltered && !pursuit.LeavesClearPeak();
        int mostAtoms = isWhole ? model.Atoms.Count + FilterAtoms : int.MaxValue;
        model.Restore(plain);
        pursuit.Run(new(parts, mostAtoms));
        if (filtered is null || !model.Test.Prefers(filtered, model.Save()))
        {
            return pursuit.End;
        }

        model.Restore(filtered);
        return filteredEnd;
    }

    /// <summary>
    /// One atom between two close points leaves a trend too, and adding the second is far quicker than fitting a
    /// filter. Only on one axis can a pair imitate one.
    /// </summary>
    /// <returns>Whether that ended the trend. If not, the model is left as it was.</returns>
    private bool TryOneMorePoint(int parts)
    {
        Snapshot before = model.Save();
        if (before.Atoms[0].Point.Length == 1)
        {
            return false;
        }

        int most = before.Atoms.Length + 1;
        pursuit.Run(new(parts, most, StopsAt: () => model.Atoms.Count == most));
        bool hasTrend = model.ShowsFilter();
        if (hasTrend)
        {
            model.Restore(before);
        }

        return !hasTrend;
    }

    /// <summary>In a small vector, a larger model may have hidden the trend by imitating the filter.</summary>
    private bool AnyAlternativeShowsFilter()
    {
        if (pursuit.Alternatives.Count == 0)
        {
            return false;
        }

        Snapshot accepted = model.Save();
        bool shows = false;
        foreach (Snapshot alternative in pursuit.Alternatives.TakeWhile(_ => !shows))
        {
            model.Restore(alternative);
            shows = model.ShowsFilter();
        }

        model.Restore(accepted);
        return shows;
    }

    /// <returns>
    /// Null unless it finds points alone. A filter can fit a region too, and then makes a sharp point beside it from
    /// atoms that cancel.
    /// </returns>
    private Snapshot? FitFiltered(int parts)
    {
        // A supple filter would bend to atoms that are missing or misplaced, so a stiff one goes first.
        Atom[] clear = ClearAtoms();
        model.Restore(model.Save() with { Atoms = clear, PhaseVariance = null });
        model.FilterCuts = StiffCuts;
        pursuit.Run(new(parts, MostAtoms: clear.Length + 1));
        model.FilterCuts = int.MaxValue;
        pursuit.Run(new(parts, StopsAt: () => regions.Find().Count > FilterAtoms));
        model.FilterCuts = null;
        double unknowns = model.Unknowns + (model.Filter?.Unknowns ?? 0);
        bool isDetermined = model.Filter is null || unknowns < MostOfPassed * model.Loss.Freedom;
        bool isPoints = model.Atoms.Count > 0 && isDetermined && regions.Find().Count == 0;
        return isPoints ? model.Save() : null;
    }

    /// <summary>
    /// The atoms that are no side lobes of a filter. On one axis, a filter could stand in for any that were left out.
    /// </summary>
    private Atom[] ClearAtoms()
    {
        var clear = new List<Atom>();
        foreach (Atom atom in model.Atoms.OrderByDescending(atom => Math.Abs(atom.Amplitude)))
        {
            bool isStrong = clear.Count == 0 || Math.Abs(atom.Amplitude) >= ClearShare * Math.Abs(clear[0].Amplitude);
            if (isStrong && !clear.Exists(other => model.AreWithin(atom, other, ClearReach)))
            {
                clear.Add(atom);
            }
        }

        return [.. clear];
    }
}
