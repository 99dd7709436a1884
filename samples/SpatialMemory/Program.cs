// Stores a room in one vector, then asks where each thing is and what is at each place.
using FhrrNative;

const double Tolerance = 0.15;
(string Name, double X, double Y)[] room =
    [("triangle", 1.5, -2.3), ("square", -0.7, 0.3), ("circle", 3.8, 4.1), ("star", -4.2, -3)];

var space = SspSpace.Random(axes: 2, size: 1024, seed: 1);
var decoder = new SspDecoder(space, Bounds.Symmetric(5));
var things = new Vocabulary(space.Size, seed: 1);
var memory = FhrrVector.Bundle([.. room.Select(thing => things.Add(thing.Name) * space.Encode(thing.X, thing.Y))]);

int wrong = 0;
foreach ((string name, double x, double y) in room)
{
    DecodeResult place = decoder.Decode(memory / things[name]);
    double error = double.Hypot(place.Point[0] - x, place.Point[1] - y);
    Report($"Where is the {name}? {place}", place.Status == DecodeStatus.Ok && error < Tolerance);
    AskWhatIsAt(x, y, name);
}

DecodeResult absent = decoder.Decode(memory / things.Add("moon"));
Report($"Where is the moon? {absent.Status}", absent.Status == DecodeStatus.NoMatch);
AskWhatIsAt(-3, 3, null);
return wrong == 0 ? 0 : 1;

void AskWhatIsAt(double x, double y, string? expected)
{
    string? found = things.CleanUp(memory / space.Encode(x, y))?.Name;
    Report($"What is at ({x}, {y})? {found ?? "nothing"}", found == expected);
}

void Report(string answer, bool right)
{
    Console.WriteLine(right ? answer : $"{answer}  WRONG");
    wrong += right ? 0 : 1;
}
