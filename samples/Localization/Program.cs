// Keeps a robot's laser map of a whole building in one vector, and places other scans anywhere in it. With no
// argument it simulates a building and checks its answers. With the path of a CARMEN log, it uses that.
using System.Diagnostics;
using Localization;

const int SimulatedScans = 200, PlacedEvery = 10;
const double Near = 0.3, LeastShareRight = 0.75;

Scan[] scans;
try
{
    scans = args is [string log] ? Scan.ReadLog(log) : Building.Scans(SimulatedScans);
}
catch (Exception error) when (error is IOException or UnauthorizedAccessException or FormatException)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}

// Every other scan makes the map, and some of the rest are placed in it.
Scan[] mapped = [.. scans.Where((_, i) => i % 2 == 0)], others = [.. scans.Where((_, i) => i % PlacedEvery == 1)];
if (args.Length > 1 || others.Length == 0 || !mapped.Any(scan => scan.Hits(scan.Pose).Skip(1).Any()))
{
    Console.Error.WriteLine("Give no argument, or the path of a log that has FLASER lines with hits.");
    return 2;
}

var map = new LaserMap(mapped);
Console.WriteLine($"{map.Hits.Length:N0} hits of {mapped.Length} scans are in one vector of {LaserMap.Size:N0}.");
var given = PlaceAll("Given the heading", scan => map.Place(scan, scan.Pose.Heading).Pose);
var free = PlaceAll("At any heading", map.Locate);

string picture = Path.GetFullPath(Path.Combine("artifacts", "localization.png"));
Picture.Save(picture, map, free);
Console.WriteLine($"Drew {picture}");

bool holds = new[] { given, free }.All(placed => placed.Count(each => each.IsRight) >= LeastShareRight * placed.Count);
if (args.Length == 0 && !holds)
{
    Console.WriteLine("WRONG: too few of the simulated scans were placed.");
    return 1;
}

return 0;

List<(Scan Scan, Pose Found, bool IsRight)> PlaceAll(string title, Func<Scan, Pose> place)
{
    var clock = Stopwatch.StartNew();
    List<(Scan Scan, Pose Found, bool IsRight)> placed = [];
    Console.Write($"{title} ");
    foreach (Scan scan in others)
    {
        Pose found = place(scan);
        placed.Add((scan, found, found.DistanceTo(scan.Pose) < Near));
        Console.Write(placed[^1].IsRight ? '.' : 'x');
    }

    double median = placed.Select(each => each.Found.DistanceTo(each.Scan.Pose)).Order().ElementAt(placed.Count / 2);
    Console.WriteLine($"\n  {placed.Count(each => each.IsRight)} of {placed.Count} within {Near} m; median error "
        + $"{100 * median:F1} cm; {clock.Elapsed.TotalMilliseconds / placed.Count:F0} ms each");
    return placed;
}
