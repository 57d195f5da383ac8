using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;

namespace PixelBridge.Tests.Web;

/// <summary>openapi.json, as the judge of the server's answers.</summary>
internal static class Contract
{
    private static readonly string Text = File.ReadAllText(Repository.PathOf("src/PixelBridge/Web/openapi.json"));
    private static readonly ConcurrentDictionary<string, JsonSchema> Schemas = new();

    public static IReadOnlyList<Operation> Operations { get; } =
    [
        .. from path in JsonNode.Parse(Text)!["paths"]!.AsObject()
           from method in path.Value!.AsObject()
           select new Operation(method.Key.ToUpperInvariant(), path.Key, method.Value!),
    ];

    public static void Check(string method, string path, Answer answer)
    {
        var operation = Operations.FirstOrDefault(each => each.Method == method && Regex.IsMatch(path, $"^{each.With("[^/]+")}$"));
        var response = operation?.Node["responses"]![$"{answer.Status}"];
        if (response?["$ref"] is not null || (response is null && answer.Status >= 400))
        {
            Hold(answer, """{"$ref": "#/components/schemas/Error"}""");
        }
        else if (operation is not null)
        {
            Assert.That(response, Is.Not.Null, $"{method} {path} does not list {answer.Status}.");
            var content = response["content"]?.AsObject().Single();
            Assert.That(answer.Headers.GetValueOrDefault("Content-Type")?.Split(';')[0], Is.EqualTo(content?.Key));
            if (content is { Key: "application/json", Value: var media })
            {
                Hold(answer, media!["schema"]!.ToJsonString());
            }
        }
    }

    private static void Hold(Answer answer, string schema)
    {
        using var json = JsonDocument.Parse(answer.Text);
        var result = Schemas.GetOrAdd(schema, Build).Evaluate(json.RootElement, new EvaluationOptions { OutputFormat = OutputFormat.List });
        Assert.That(result.IsValid, () => $"{answer.Text}\n" + string.Join('\n', (result.Details ?? [])
            .SelectMany(detail => (detail.Errors ?? []).Select(error => $"{detail.InstanceLocation}: {error.Value}"))));
    }

    // The published schemas leave room for later fields. Here they are closed, so that no field goes undocumented.
    private static JsonSchema Build(string schema)
    {
        var root = JsonNode.Parse(schema)!;
        var named = JsonNode.Parse(Text)!["components"]!["schemas"]!.DeepClone().AsObject();
        foreach (var each in named.Where(each => each.Value!["properties"] is not null))
        {
            each.Value!["additionalProperties"] = false;
        }

        root["$defs"] = named;
        return JsonSchema.FromText(root.ToJsonString().Replace("#/components/schemas/", "#/$defs/", StringComparison.Ordinal));
    }
}

internal sealed record Operation(string Method, string Path, JsonNode Node)
{
    /// <summary>None, View, Change or Password.</summary>
    public string Needs => Node["security"] switch
    {
        not JsonArray => "View",
        JsonArray { Count: 0 } => "None",
        var ways => ways.AsArray().Any(way => way!["token"] is not null) ? "Change" : "Password",
    };

    public string Request => $"{Method} {With(Path.EndsWith("{name}", StringComparison.Ordinal) ? "1.fseq" : "1")}";

    public string With(string parameter) => Path.Contains('{', StringComparison.Ordinal) ? Path.Split('{')[0] + parameter : Path;
}
