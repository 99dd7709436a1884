using System.Collections.Concurrent;
using System.Globalization;
using PuppeteerSharp;

namespace BrowserDriver;

/// <summary>What a person does with the sample and sees in it. An expectation that is not met throws.</summary>
internal sealed class SamplePage
{
    private const double Span = 10;

    // Four standard errors at σ = 1, and a pixel.
    private const double Tolerance = 0.125;

    private readonly ConcurrentQueue<string> errors = [];
    private readonly IPage page;
    private readonly string screenshots;

    public SamplePage(IPage page, string screenshots)
    {
        this.page = page;
        this.screenshots = screenshots;
        page.PageError += (_, e) => errors.Enqueue(e.Message);
        page.Console += (_, e) =>
        {
            if (e.Message.Type == ConsoleType.Error)
            {
                errors.Enqueue(e.Message.Text);
            }
        };
    }

    public Task Press(string button) => page.ClickAsync(button);

    public async Task Place(double x, double y)
    {
        (decimal left, decimal top) = await At("#map", 0.5 + (x / Span), 0.5 - (y / Span));
        await page.Mouse.ClickAsync(left, top);
    }

    /// <summary>Drags the slider from its middle to a share of its length.</summary>
    public async Task DragNoiseTo(double share)
    {
        (decimal middle, decimal top) = await At("input", 0.5, 0.5);
        (decimal end, _) = await At("input", share, 0.5);
        await page.Mouse.MoveAsync(middle, top);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(end, top, new() { Steps = 3 });
        await page.Mouse.UpAsync();
    }

    public async Task ExpectPoints(string step, params (double X, double Y)[] points)
    {
        string[][] rows = await Rows(step);
        bool Listed((double X, double Y) point) => rows.Any(row => row[^1] == "Ok"
            && Math.Abs(Number(row[0]) - point.X) < Tolerance && Math.Abs(Number(row[1]) - point.Y) < Tolerance);
        Require(rows.Length == points.Length && points.All(Listed), $"{step}: the table lists the points placed");
        Require((await page.QuerySelectorAllAsync("circle.Ok")).Length == points.Length, $"{step}: each has a circle");
    }

    public async Task ExpectNoMatch(string step) =>
        Require(await Rows(step) is [[.., "NoMatch"]], $"{step}: the table says NoMatch");

    public async Task ExpectText(string selector, string text)
    {
        await Settle();
        string shown = await page.EvaluateFunctionAsync<string>("s => document.querySelector(s).innerText", selector);
        Require(shown.Contains(text, StringComparison.Ordinal), $"{selector} shows '{text}', in '{shown}'");
    }

    /// <summary>The map is yellow at a point, and not at its mirror images.</summary>
    public async Task ExpectBrightOnlyAt(double x, double y)
    {
        const string IsYellow = """
            async (across, down) => {
                const image = Object.assign(new Image(), { src: document.querySelector('#map image').href.baseVal });
                await image.decode();
                const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d');
                canvas.drawImage(image, 0, 0);
                const [red, green, blue] = canvas.getImageData(across * image.width, down * image.height, 1, 1).data;
                return red > 200 && green > 200 && blue < 100;
            }
            """;
        foreach ((double u, double v) in new[] { (x, y), (-x, y), (x, -y), (y, x) })
        {
            bool yellow = await page.EvaluateFunctionAsync<bool>(IsYellow, 0.5 + (u / Span), 0.5 - (v / Span));
            Require(yellow == ((u, v) == (x, y)), $"the map is yellow at ({x}, {y}) alone, looking at ({u}, {v})");
        }
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private async Task Settle() => await page.WaitForSelectorAsync("table[aria-busy=false]");

    private async Task<string[][]> Rows(string step)
    {
        await Settle();
        await page.ScreenshotAsync(Path.Combine(screenshots, $"{step}.png"));
        string[][] rows = await page.EvaluateExpressionAsync<string[][]>(
            "[...document.querySelectorAll('tbody tr')].map(row => [...row.cells].map(cell => cell.innerText))");
        Console.WriteLine($"{step}: {string.Join(" | ", rows.Select(row => string.Join(' ', row)))}");
        return rows;
    }

    /// <summary>The place in the window that lies at shares of an element's width and height.</summary>
    private async Task<(decimal Left, decimal Top)> At(string selector, double across, double down)
    {
        BoundingBox box = await (await page.QuerySelectorAsync(selector)).BoundingBoxAsync();
        return (box.X + (box.Width * (decimal)across), box.Y + (box.Height * (decimal)down));
    }

    private void Require(bool holds, string expectation)
    {
        if (!holds || !errors.IsEmpty)
        {
            throw new InvalidOperationException($"Expected no errors, and: {expectation}. {string.Join('\n', errors)}");
        }
    }
}
