using System.Buffers;

namespace FhrrNative.Files;

/// <summary>
/// Splits JSON arrays of numbers into tokens. System.Text.Json would refuse Python's NaN and Infinity, UTF-16 and,
/// on .NET 8, several arrays in a row. A fault is a <see cref="FormatException"/> that ends a sentence about a row.
/// </summary>
internal sealed class JsonScanner(TextSource source)
{
    public static readonly SearchValues<char> Separators = SearchValues.Create(",[] \t\r\n");

    // NumPy's limit on dimensions.
    private const int MaxDepth = 64;

    // Exact decimal expansions of doubles reach 1,100 digits.
    private const int MaxNumberLength = 2048;

    private const string Invalid = "is cut short or is not valid JSON.";

    // What is left to give of a complex number's object, which counts as an array of its two parts.
    private readonly Queue<double> parts = new();
    private bool inObject;
    private bool afterValue;

    /// <summary>The number of arrays that are open.</summary>
    public int Depth { get; private set; }

    /// <summary>The last number.</summary>
    public double Value { get; private set; }

    /// <summary>Whether the last array that was opened is a complex number's object.</summary>
    public bool IsComplex { get; private set; }

    public static bool TryParse(ReadOnlySpan<char> word, out double value)
    {
        // System.Text.Json, and so this library, writes a number that is not finite as a string.
        word = word is "\"NaN\"" or "\"Infinity\"" or "\"-Infinity\"" ? word[1..^1] : word;
        return NumberText.TryParseReal(word is "null" or "None" ? "NaN" : word, out value);
    }

    /// <summary>The next character that is not white space, or null at the end.</summary>
    public char? Peek()
    {
        do
        {
            ReadOnlySpan<char> text = source.Window.TrimStart();
            source.Skip(source.Window.Length - text.Length);
            if (!text.IsEmpty)
            {
                return text[0];
            }
        }
        while (source.Extend());
        return null;
    }

    public JsonToken Next()
    {
        if (inObject)
        {
            return NextOfObject();
        }

        bool afterComma = afterValue && Depth > 0 && Peek() == ',';
        source.Skip(afterComma ? 1 : 0);
        char? next = Peek();
        bool lacksComma = afterValue && Depth > 0 && !afterComma;
        afterValue = next != '[';
        switch (next)
        {
            case null when Depth == 0:
                return JsonToken.End;
            case ']' when Depth > 0 && !afterComma:
                source.Skip(1);
                Depth--;
                return JsonToken.Close;
            case '{' when !lacksComma:
                return OpenObject();
            case null or ']' or ',':
                throw new FormatException(Invalid);
            case not null when lacksComma:
                throw new FormatException($"has no comma between its values. {SaveAdvice.PrintedArray}");
            case '[':
                source.Skip(1);
                IsComplex = false;
                return ++Depth <= MaxDepth ? JsonToken.Open : throw new FormatException("is nested too deeply.");
            default:
                Value = Depth > 0 ? ReadNumber() : throw new FormatException(Invalid);
                return JsonToken.Number;
        }
    }

    private JsonToken OpenObject()
    {
        ReadOnlySpan<char> text = source.Peek(MaxNumberLength);
        if (Depth == 0 || ComplexObject.Parse(text) is not var (real, imaginary, length))
        {
            throw new FormatException($"is no array: {SaveAdvice.JsonObjects(text)}");
        }

        source.Skip(length);
        parts.Enqueue(real);
        parts.Enqueue(imaginary);
        inObject = IsComplex = true;
        Depth++;
        return JsonToken.Open;
    }

    private JsonToken NextOfObject()
    {
        if (parts.TryDequeue(out double part))
        {
            Value = part;
            return JsonToken.Number;
        }

        inObject = false;
        Depth--;
        return JsonToken.Close;
    }

    private double ReadNumber()
    {
        ReadOnlySpan<char> text = source.Peek(MaxNumberLength);
        int length = text.IndexOfAny(Separators);
        if (length < 0)
        {
            throw new FormatException(Invalid);
        }

        source.Skip(length);
        ReadOnlySpan<char> word = text[..length];
        if (TryParse(word, out double value))
        {
            return value;
        }

        string advice = word is ['"', ..] or "true" or "false" ? "" : $" {SaveAdvice.PrintedArray}";
        throw new FormatException($"has {ArrayFormatException.Quote(word)}, which is not a JSON number.{advice}");
    }
}
