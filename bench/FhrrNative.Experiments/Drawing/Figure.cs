using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using ScottPlot;

namespace FhrrNative.Experiments.Drawing;

/// <summary>A grid of lettered panels, filled row by row, that saves as a PNG and a CSV of everything drawn.</summary>
internal sealed class Figure(int columns, int panelWidth = 340, int panelHeight = 260)
{
    private readonly List<Panel> panels = [];

    public Panel Add(string title, string xLabel, string yLabel)
    {
        panels.Add(new($"{(char)('a' + panels.Count)}", title, xLabel, yLabel));
        return panels[^1];
    }

    public void Save(string stem)
    {
        int rows = (panels.Count + columns - 1) / columns;
        var sheet = new Multiplot { Layout = new ScottPlot.MultiplotLayouts.Grid(rows, columns) };
        sheet.Subplots.RemoveAt(0);
        panels.ForEach(panel => sheet.AddPlot(panel.Plot));
        sheet.SavePng($"{stem}.png", columns * panelWidth, rows * panelHeight);
        using var file = new StreamWriter($"{stem}.csv");
        using var csv = new CsvWriter(file, new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" });
        csv.WriteRecords(panels.SelectMany(panel => panel.Data));
    }
}
