using ScottPlot;

namespace FhrrNative.Experiments.Drawing;

/// <summary>Okabe and Ito's colours and a grey, which stay distinct under colour blindness.</summary>
internal static class Ink
{
    public static readonly Color Blue = new(0, 114, 178), Red = new(213, 94, 0), Green = new(0, 158, 115);
    public static readonly Color Purple = new(204, 121, 167), Grey = new(140, 140, 140), Black = Colors.Black;
}
