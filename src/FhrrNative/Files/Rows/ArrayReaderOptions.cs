namespace FhrrNative.Files;

/// <summary>What a file cannot say for itself. The options for text count only where the text is ambiguous.</summary>
public sealed record ArrayReaderOptions
{
    /// <summary>The array to read from a .npz file that holds several.</summary>
    public string? ArrayName { get; init; }

    /// <summary>Reads the columns of the file as rows.</summary>
    public bool Transpose { get; init; }

    /// <summary>How many columns the caller expects. It settles some ambiguous text, and is not enforced.</summary>
    public int? ExpectedColumns { get; init; }

    /// <summary>Whether a first row of text that counts 0, 1, 2… is a header.</summary>
    public bool? Header { get; init; }

    /// <summary>Whether a first column of text that counts the rows is an index.</summary>
    public bool? IndexColumn { get; init; }

    /// <summary>Whether the comma in text such as <c>1,234</c> is a decimal mark.</summary>
    public bool? DecimalComma { get; init; }
}
