using FhrrNative.Experiments.Drawing;

namespace FhrrNative.Experiments.Tests;

public class DrawingTests
{
    [Fact]
    public void A_logarithmic_panel_records_the_values_and_not_their_logarithms()
    {
        Panel panel = new Figure(1).Add("", "x", "y").Logarithmic("error", [1, 2], [0, 0.25], Ink.Blue, dashed: false);
        Assert.Equal([new("a", "error", "1", "0", ""), new("a", "error", "2", "0.25", "")], panel.Data);
    }

    [Fact]
    public void A_map_has_y_in_its_rows_and_x_in_its_columns()
    {
        Panel panel = new Figure(1).Add("", "x", "y").Map(new float[,] { { 0, 1 }, { 0, 0 } });
        Assert.Equal(new("a", "map", "5", "-5", "1"), Assert.Single(panel.Data, row => row.Z == "1"));
    }
}
