// Arguments: the published wwwroot, the Chromium program, and a folder for screenshots.
using BrowserDriver;
using PuppeteerSharp;

WebApplicationBuilder builder = WebApplication.CreateSlimBuilder(new WebApplicationOptions { WebRootPath = args[0] });
builder.Logging.ClearProviders();
await using WebApplication server = builder.Build();
server.UseDefaultFiles().UseStaticFiles(new StaticFileOptions { ServeUnknownFileTypes = true });
server.Urls.Add("http://127.0.0.1:0");
await server.StartAsync();

await using IBrowser chromium = await Puppeteer.LaunchAsync(new LaunchOptions
{
    ExecutablePath = args[1],
    DefaultViewport = new() { Width = 900, Height = 620 },
    Args =
    [
        "--disable-gpu", "--disable-quic", "--disable-component-update",
        "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\"", // Puppeteer joins its arguments with spaces.
        .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(), // Chromium refuses root without.
    ],
});
IPage page = await chromium.NewPageAsync();
var sample = new SamplePage(page, Directory.CreateDirectory(args[2]).FullName);
await page.GoToAsync(server.Urls.Single());

await sample.ExpectPoints("opening", (1.5, -2.3), (-3, 2));
await sample.ExpectText("#backend", "Back end: Managed");

await sample.Press("#clear");
await sample.ExpectNoMatch("noise-alone");
await sample.Place(3, 1);
await sample.ExpectPoints("one-point", (3, 1));
await sample.ExpectBrightOnlyAt(3, 1);

await sample.Place(-2, -4);
await sample.Place(-4, 0.5);
await sample.ExpectPoints("three-points", (3, 1), (-2, -4), (-4, 0.5));

await sample.DragNoiseTo(1);
await sample.ExpectText("output", "10.0");
await sample.ExpectNoMatch("drowned");
await sample.DragNoiseTo(0);
await sample.ExpectPoints("clean", (3, 1), (-2, -4), (-4, 0.5));

await sample.Press("#clear");
await sample.ExpectNoMatch("zero-vector");
await sample.Press("#add");
await sample.ExpectText("tbody", "Ok");
