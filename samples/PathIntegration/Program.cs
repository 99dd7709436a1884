// Tracks a walk by binding each step to a position vector, with noise added every time. Left alone, the vector
// decays into noise. Cleaned up after each step, it only drifts a little.
using FhrrNative;

const int Steps = 200;
const double Noise = 0.3, Tolerance = 0.4;

var space = SspSpace.Random(axes: 2, size: 1024, seed: 1);
var decoder = new SspDecoder(space, Bounds.Symmetric(5));
FhrrVector raw = space.Encode(0, 0), cleaned = raw;

Console.WriteLine("step  without clean-up        with clean-up");
for (int step = 1; step <= Steps; step++)
{
    FhrrVector move = space.Encode(Position(step)) / space.Encode(Position(step - 1));
    raw = Corruption.AddNoise(raw * move, Noise, seed: step);
    cleaned = decoder.CleanUp(Corruption.AddNoise(cleaned * move, Noise, seed: step));
    if (step % 25 == 0)
    {
        Console.WriteLine($"{step,4}  {Describe(raw, step),-22}  {Describe(cleaned, step)}");
    }
}

DecodeResult end = decoder.Decode(cleaned);
bool tracked = end.Status == DecodeStatus.Ok && Error(end, Steps) < Tolerance;
bool lost = decoder.Decode(raw).Status == DecodeStatus.NoMatch;
Console.WriteLine(tracked && lost ? "Only the cleaned vector kept its place." : "WRONG: an unexpected outcome.");
return tracked && lost ? 0 : 1;

// A figure of eight.
static double[] Position(int step) => [4 * Math.Sin(step * 0.04), 3 * Math.Sin(step * 0.08)];

static double Error(DecodeResult result, int step) =>
    double.Hypot(result.Point[0] - Position(step)[0], result.Point[1] - Position(step)[1]);

string Describe(FhrrVector vector, int step)
{
    DecodeResult result = decoder.Decode(vector);
    return $"off by {Error(result, step):F2}, {result.Status}";
}
