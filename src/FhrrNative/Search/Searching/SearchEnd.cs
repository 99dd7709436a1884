namespace FhrrNative.Searching;

/// <summary>What a search can say about peaks higher than its best, from the least to the most.</summary>
internal enum SearchEnd
{
    /// <summary>None was looked for.</summary>
    NotSearched,

    /// <summary>The budget ran out before they could be made unlikely, or ruled out if that was asked for.</summary>
    BudgetExhausted,

    /// <summary>A statistical test shows none.</summary>
    Unlikely,

    /// <summary>There is none, by the proof or by a complete scan.</summary>
    RuledOut,
}
