// Serves a decoder over HTTP, on a free port of this computer, and then checks it as a client would.
using System.Net;
using System.Text.Json;
using System.Text.Json.Serialization;
using FhrrNative;

var space = SspSpace.Random(axes: 2, size: 1024, seed: 1);
var decoder = new SspDecoder(space, Bounds.Symmetric(5));
var things = new Vocabulary(space.Size, seed: 1);
FhrrVector map = things.Add("cup") * space.Encode(1.5, -2.3);

// Statuses go out as the command writes them, such as "no-match". Their numbers differ between formats.
var asWords = new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower);

WebApplicationBuilder builder = WebApplication.CreateSlimBuilder();
builder.Logging.SetMinimumLevel(LogLevel.Warning);
builder.Services.ConfigureHttpJsonOptions(json => json.SerializerOptions.Converters.Add(asWords));
await using WebApplication app = builder.Build();
app.Urls.Add("http://127.0.0.1:0");
app.MapGet("/what", (double x, double y) => things.CleanUp(map / space.Encode(x, y)));
app.MapPost("/decode", (FhrrVector vector) => vector.Size == space.Size
    ? Results.Ok(decoder.Decode(vector))
    : Results.BadRequest($"A vector has {space.Size} elements."));
await app.StartAsync();

using var client = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = new(app.Urls.First()) };
SymbolMatch? what = await client.GetFromJsonAsync<SymbolMatch>("/what?x=1.5&y=-2.3");
using HttpResponseMessage reply = await client.PostAsJsonAsync("/decode", map / things["cup"]);
JsonElement answer = await reply.Content.ReadFromJsonAsync<JsonElement>();
var reading = new JsonSerializerOptions(JsonSerializerDefaults.Web) { Converters = { asWords } };
DecodeResult? where = answer.Deserialize<DecodeResult>(reading);
using HttpResponseMessage refusal = await client.PostAsJsonAsync("/decode", "no vector");
await app.StopAsync();

Console.WriteLine($"There is a {what?.Name} at {where}.");
bool isRight = what?.Name == "cup" && where?.Point is [> 1.49 and < 1.51, > -2.31 and < -2.29];
bool isWord = answer.GetProperty("status").ToString() == "ok";
return isRight && isWord && refusal.StatusCode == HttpStatusCode.BadRequest ? 0 : 1;
