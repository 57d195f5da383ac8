using System.Globalization;
using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Http;
using PixelBridge.Engine.Common;

namespace PixelBridge.Web.Http;

/// <summary>Reads requests and writes answers. Answers go out in pieces, so that a stalled reader holds only one of them.</summary>
internal static class Exchange
{
    public const int CommandBytes = 64 * 1024;
    public const int PieceBytes = 16 * 1024;
    public const string Json = "application/json; charset=utf-8";
    public const string Text = "text/plain; charset=utf-8";

    private const int LongestJsonPath = 80;

    /// <summary>An IPv4 peer of an IPv6 socket is given by its IPv4 address.</summary>
    public static IPAddress PeerAddress(this HttpContext context)
    {
        var address = context.Connection.RemoteIpAddress ?? IPAddress.None;
        return address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address;
    }

    public static async Task<byte[]> ReadBodyAsync(this HttpContext context, int limit)
    {
        if (context.Request.ContentLength > limit)
        {
            throw TooLarge(limit);
        }

        using var body = new MemoryStream();
        var piece = new byte[Math.Clamp(context.Request.ContentLength ?? PieceBytes, 1, PieceBytes)];
        try
        {
            while (body.Length <= limit)
            {
                var count = await context.Request.Body.ReadAsync(piece, context.RequestAborted);
                if (count == 0)
                {
                    return body.ToArray();
                }

                body.Write(piece, 0, count);
            }
        }
        catch (BadHttpRequestException bad) when (bad.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw TooLarge(limit);
        }

        throw TooLarge(limit);
    }

    /// <param name="example">Shown to whoever sends something else.</param>
    public static async Task<T> ReadJsonAsync<T>(this HttpContext context, JsonTypeInfo<T> type, string example)
    {
        var body = await context.ReadBodyAsync(CommandBytes);
        try
        {
            return JsonSerializer.Deserialize(body, type) ?? throw new JsonException();
        }
        catch (Exception fault) when (fault is JsonException or ArgumentException or InvalidOperationException)
        {
            // The last two come from a doubled or undecodable key inside a value of any shape.
            throw RefusedException.BadRequest($"The body is not what this route takes{PlaceOf(fault)}. Send JSON such as {example}.");
        }
    }

    /// <summary>The query's <c>output</c>, or null for all.</summary>
    public static int? OutputAsked(this HttpContext context, int outputs)
    {
        if (!context.Request.Query.TryGetValue("output", out var text))
        {
            return null;
        }

        if (!int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var output))
        {
            throw RefusedException.BadRequest("output must be an index, counted from 0.");
        }

        return Existing(output, outputs);
    }

    public static int Existing(int output, int outputs)
    {
        if (output < 0 || output >= outputs)
        {
            throw RefusedException.NotFound($"There is no output {output}: there are {outputs}, counted from 0.");
        }

        return output;
    }

    public static Task WriteJsonAsync<T>(this HttpContext context, T value, JsonTypeInfo<T> type)
    {
        context.Response.ContentType = Json;
        return JsonSerializer.SerializeAsync(context.Response.Body, value, type, context.RequestAborted);
    }

    public static async Task WriteAsync(this HttpContext context, string contentType, ReadOnlyMemory<byte> bytes)
    {
        context.Response.ContentType = contentType;
        context.Response.ContentLength = bytes.Length;
        for (var at = 0; at < bytes.Length; at += PieceBytes)
        {
            await context.Response.Body.WriteAsync(bytes[at..Math.Min(at + PieceBytes, bytes.Length)], context.RequestAborted);
        }
    }

    public static Task WriteAsync(this HttpContext context, string contentType, string text) =>
        context.WriteAsync(contentType, Encoding.UTF8.GetBytes(text));

    public static Task NoContent(this HttpContext context)
    {
        context.Response.StatusCode = StatusCodes.Status204NoContent;
        return Task.CompletedTask;
    }

    /// <summary>Has a browser save the answer.</summary>
    public static void OfferAsFile(this HttpContext context, string bridgeName, string ending) =>
        context.Response.Headers.ContentDisposition = $"attachment; filename=\"{FileName.Of(bridgeName, ending)}\"";

    /// <summary>Has a browser save the answer under a user's name for it. RFC 8187's encoding keeps that inside the header.</summary>
    public static void OfferAsFileNamed(this HttpContext context, string name)
    {
        var plain = FileName.Plain(name);
        context.Response.Headers.ContentDisposition = $"attachment; filename=\"{plain}\"; filename*=UTF-8''{Uri.EscapeDataString(name)}";
    }

    private static RefusedException TooLarge(int limit) =>
        new(413, "too-large", $"The body is larger than this route's limit of {limit / 1024} KB.");

    /// <summary>Such as " at changes[0].key", or nothing.</summary>
    private static string PlaceOf(Exception fault)
    {
        const string root = "$.";
        var path = (fault as JsonException)?.Path ?? "";
        return path.Length > root.Length && path.Length < LongestJsonPath ? $" at {path[root.Length..]}" : "";
    }
}
