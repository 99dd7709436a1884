namespace FhrrNative.Objectives;

/// <summary>Where a climb may go.</summary>
internal enum Roam
{
    Inside,
    Anywhere,
}
