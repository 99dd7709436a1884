namespace FhrrNative;

/// <summary>
/// The same methods for arguments that do not convert to spans: a result's <see cref="DecodeResult.Point"/>, and in
/// F# and C# 12 a list of coordinates. F# also needs them to pass an expression such as <c>a * b</c>.
/// </summary>
/// <remarks>
/// They are extensions because C# turns to those only when no method of the class applies. As overloads they would
/// make a call with an array or an <see cref="ArraySegment{T}"/> ambiguous.
/// </remarks>
public static class SspExtensions
{
    /// <summary>Encodes the point with these coordinates.</summary>
    /// <remarks>The first stands apart because F# cannot choose between an array and a list.</remarks>
    /// <exception cref="ArgumentException">The point is not finite, or has the wrong number of axes.</exception>
    public static FhrrVector Encode(this SspSpace space, double first, params double[] others)
    {
        ArgumentNullException.ThrowIfNull(space);
        ArgumentNullException.ThrowIfNull(others);
        return space.Encode([first, .. others]);
    }

    /// <inheritdoc cref="SspSpace.Encode"/>
    public static FhrrVector Encode(this SspSpace space, IReadOnlyList<double> point)
    {
        ArgumentNullException.ThrowIfNull(space);
        ArgumentNullException.ThrowIfNull(point);
        return space.Encode([.. point]);
    }

    /// <inheritdoc cref="SspDecoder.Decode"/>
    public static DecodeResult Decode(
        this SspDecoder decoder, FhrrVector vector, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(decoder);
        return decoder.Decode(vector, cancellationToken);
    }

    /// <inheritdoc cref="SspDecoder.Maximize"/>
    public static Maximum Maximize(
        this SspDecoder decoder, FhrrVector vector, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(decoder);
        return decoder.Maximize(vector, cancellationToken);
    }

    /// <inheritdoc cref="SspDecoder.DecodeNear"/>
    public static DecodeResult DecodeNear(
        this SspDecoder decoder,
        VectorView vector,
        IReadOnlyList<double> hint,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(decoder);
        ArgumentNullException.ThrowIfNull(hint);
        return decoder.DecodeNear(vector, [.. hint], cancellationToken);
    }
}
