// Every way to pass a point or a vector. It must compile, and give the same answers, in each version of C#: an
// overload that made one of these calls ambiguous would break someone's program.
using System.Collections.Immutable;
using FhrrNative;

var space = SspSpace.Random(axes: 2, size: 256, seed: 1);
var decoder = new SspDecoder(space, Bounds.Symmetric(5));
double[] array = [1.5, -2.3];
FhrrVector z = space.Encode(array);
ComplexF[] elements = z.Span.ToArray();
CancellationToken token = CancellationToken.None;

// What converts to a span.
Encodes(space.Encode([1.5, -2.3]));
Encodes(space.Encode([.. array]));
Encodes(space.Encode(new[] { 1.5, -2.3 }));
Encodes(space.Encode(point: array));
Encodes(space.Encode(array.AsSpan()));
Encodes(space.Encode(stackalloc double[] { 1.5, -2.3 }));
Encodes(space.Encode(new ArraySegment<double>(array)));
Refuses(() => space.Encode([]));
Refuses(() => space.Encode(default));
Refuses(() => space.Encode(null));
Finds(decoder.DecodeNear(z, [1.5, -2.3]));
Finds(decoder.DecodeNear(z, array));
Finds(decoder.DecodeNear(elements, array, default));
Finds(decoder.DecodeNear(z.Span, new ArraySegment<double>(array), token));
Finds(decoder.DecodeNear(hint: array.AsSpan(), vector: z));
Refuses(() => decoder.DecodeNear(z, []));
Refuses(() => decoder.DecodeNear(z, default));
Refuses(() => decoder.DecodeNear(z, null));
Refuses(() => decoder.DecodeNear(default, array));
Finds(decoder.Decode(z));
Finds(decoder.Decode(z * z / z, token));
Finds(decoder.Decode(elements));
Finds(decoder.Decode(vector: z.Span));
Refuses(() => decoder.Decode(default));
Refuses(() => decoder.Decode(new()));

// What does not.
DecodeResult hit = decoder.Decode(z);
Encodes(space.Encode(1.5, -2.3));
Encodes(space.Encode(hit.Point));
Encodes(space.Encode(array.ToList()));
Encodes(space.Encode(array.ToImmutableArray()));
Finds(decoder.DecodeNear(z, hit.Point));
Finds(decoder.DecodeNear(elements, hit.Point, token));

void Encodes(FhrrVector vector) => Require(vector.Similarity(z) > 0.999);

static void Finds(DecodeResult result) => Require(Math.Abs(result.Point[0] - 1.5) < 1e-3);

static void Refuses(Func<object> call)
{
    bool refused = false;
    try
    {
        call();
    }
    catch (ArgumentException error) when (error is not ArgumentNullException)
    {
        refused = true;
    }

    Require(refused);
}

static void Require(bool condition)
{
    if (!condition)
    {
        throw new InvalidOperationException("A call gave the wrong answer.");
    }
}
