// The library as F# calls it. CI puts the reference to the package above these lines.
open System
open System.Threading
open FhrrNative

let space: SspSpace = SspSpace.Random(axes = 2, size = 1024, seed = 1L)
let decoder: SspDecoder = SspDecoder(space, Bounds.Symmetric 5.0)
let a: FhrrVector = space.Encode(1.0, -2.0)
let b: FhrrVector = space.Encode(0.5, -0.3)
let z: FhrrVector = a * b
let point: float[] = [| 1.5; -2.3 |]
let elements: ComplexF[] = z.Span.ToArray()

let finds (result: DecodeResult) : unit =
    if result.Status <> DecodeStatus.Ok || abs (result.Point[0] - 1.5) > 1e-3 then
        failwith $"Decoded {result}."

let encodes (vector: FhrrVector) : unit =
    if not (vector.Similarity z > 0.999) then
        failwith $"Encoded {vector}."

// Arrays, spans and named vectors.
encodes (space.Encode point)
encodes (space.Encode [| 1.5; -2.3 |])
encodes (space.Encode(ReadOnlySpan point))
encodes (space.Encode(ArraySegment point))
encodes (space.WithLengthScales(ReadOnlySpan [| 1.0 |]).Encode point)
encodes (decoder.CleanUp z)
finds (decoder.Decode z)
finds (decoder.Decode elements)
finds (decoder.Decode(z, CancellationToken.None))
finds (decoder.DecodeNear(z, point))
finds (decoder.DecodeNear(z, ReadOnlySpan point))
finds (decoder.DecodeNear(elements, [| 1.5; -2.3 |], CancellationToken.None))

// Coordinates, lists, results and expressions.
let hit: DecodeResult = decoder.Decode(a * b)
finds hit
encodes (space.Encode(1.5, -2.3))
encodes (space.Encode [ 1.5; -2.3 ])
encodes (space.Encode hit.Point)
finds (decoder.Decode(a * b, CancellationToken.None))
if not (decoder.Maximize(a * b).Complete) then failwith "The search for the maximum was not complete."
finds (decoder.Decode(z * a / a + 0.5 * z))
finds (decoder.DecodeNear(a * b, hit.Point))
finds (decoder.DecodePeaks((a * b: FhrrVector), 2)[0])

// Scenes and products.
let colours: Vocabulary = Vocabulary(space.Size, seed = 1L)
let shapes: Vocabulary = Vocabulary(space.Size, seed = 1L)
let thing: FhrrVector = colours.Add "red" * shapes.Add "square"
let scenes: SceneDecoder = SceneDecoder(space, Bounds.Symmetric 5.0, [ colours; shapes ])
encodes (space.Encode(scenes.Decode(thing * z).[0].Point))
encodes (space.EncodeBall([ 1.5; -2.3 ], 0.0))

if Resonator(colours, shapes).Factor(thing).[1].Name <> "square" then
    failwith "The product was not factored."
